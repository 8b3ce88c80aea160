import { rmdirSync, rmSync } from 'node:fs';
import { chmod, lstat, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { waitOutLocks, waitOutLocksSync } from './locks';

/** Removes a file if it is there, waiting out a scanner's lock. */
export function removeFile(path: string): Promise<void> {
  return waitOutLocks(() => rm(path, { force: true }));
}

export function removeFileSync(path: string): void {
  waitOutLocksSync(() => rmSync(path, { force: true }));
}

export function removeEmptyFolderSync(path: string): void {
  waitOutLocksSync(() => rmdirSync(path));
}

async function makeWritable(path: string): Promise<void> {
  if (!(await lstat(path)).isDirectory()) return;
  await chmod(path, 0o700);
  for (const name of await readdir(path)) await makeWritable(join(path, name));
}

/** Removes a tree that Valise made, read-only folders included, waiting out a scanner's lock. */
export async function removeTree(path: string): Promise<void> {
  const remove = (): Promise<void> => rm(path, { recursive: true, force: true });
  try {
    await remove();
  } catch {
    // The first attempt may still be removing other branches, which then vanish under this walk.
    await makeWritable(path).catch(() => undefined);
    await waitOutLocks(remove);
  }
}

/** The same for callers that cannot await, such as an exit handler. The tree must have no read-only folders. */
export function removeTreeSync(path: string): void {
  waitOutLocksSync(() => rmSync(path, { recursive: true, force: true }));
}
