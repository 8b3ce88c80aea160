import { chmod, lstat, open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { flushFolder } from '../disk/flush';
import { throwIfCancelled } from '../errors';

/** A disk commits flushes that wait together in one go. */
const AT_ONCE = 16;
const OWNER_WRITES = 0o200;

async function flush(path: string, flags: 'r' | 'r+'): Promise<void> {
  const handle = await open(path, flags);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Windows flushes only a file that is open for writing. */
async function flushFile(path: string): Promise<void> {
  if (process.platform !== 'win32') return flush(path, 'r');
  const { mode } = await lstat(path);
  if (mode & OWNER_WRITES) return flush(path, 'r+');
  await chmod(path, mode | OWNER_WRITES);
  await flush(path, 'r+').finally(() => chmod(path, mode));
}

async function findBelow(folder: string, files: string[], folders: string[]): Promise<void> {
  folders.push(folder);
  for (const item of await readdir(folder, { withFileTypes: true })) {
    if (item.isDirectory()) await findBelow(join(folder, item.name), files, folders);
    else if (item.isFile()) files.push(join(folder, item.name));
  }
}

/** Waits until these items of `parent`, all that is in them and their names would outlast a power cut. */
export async function flushTree(
  parent: string,
  items: readonly string[],
  signal?: AbortSignal,
): Promise<void> {
  const [files, folders]: [string[], string[]] = [[], [parent]];
  for (const item of items) {
    const stats = await lstat(item);
    if (stats.isDirectory()) await findBelow(item, files, folders);
    else if (stats.isFile()) files.push(item);
  }
  const pending = files.values();
  const lane = async (): Promise<void> => {
    for (const path of pending) {
      throwIfCancelled(signal);
      await flushFile(path);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, lane));
  for (const folder of folders) flushFolder(folder);
}
