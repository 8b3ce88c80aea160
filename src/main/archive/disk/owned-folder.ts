import { mkdtempSync, readdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { errorCode } from '../errors';
import { removeTree } from './remove';

// The machine is part of the name because a process ID means nothing on a shared disk.
const ownerPrefix = (prefix: string): string => `${prefix}-${crc32(hostname()).toString(36)}-`;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Makes a private folder whose name tells which process owns it, so that `sweep` can tell orphans. */
export function makeOwnedFolder(parent: string, prefix: string): string {
  return mkdtempSync(join(parent, `${ownerPrefix(prefix)}${process.pid}-`));
}

export interface OwnedFolder {
  readonly folder: string;
  /** The process that made it has ended. */
  readonly isOrphan: boolean;
}

/** The folders that processes of this machine made in `parent`. */
export function ownedFolders(parent: string, prefix: string): OwnedFolder[] {
  const start = ownerPrefix(prefix);
  return readdirSync(parent).flatMap((name) => {
    const pid = name.startsWith(start) && /^(\d+)-\w{6}$/.exec(name.slice(start.length))?.[1];
    return pid ? { folder: join(parent, name), isOrphan: !isRunning(Number(pid)) } : [];
  });
}

/** Removes the folders that a killed process left in `parent`. */
export async function sweepOwnedFolders(
  parent: string,
  prefix: string,
  remove: (folder: string) => Promise<void> | void = removeTree,
): Promise<void> {
  try {
    for (const { folder, isOrphan } of ownedFolders(parent, prefix)) if (isOrphan) await remove(folder);
  } catch {
    // Tidying up after others must not stop the job at hand.
  }
}
