import { chmodSync, lstatSync, renameSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode, failure } from '../errors';
import { mayBeLocked, waitOutLocks, waitOutLocksSync } from './locks';
import { canWriteIn, isProtected } from './writable';

const OWNER_WRITES = 0o200;

const fileAt = (path: string): { mode: number } | undefined => {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? stats : undefined;
};

/** Windows alone refuses to replace a read-only file. Returns what makes it read-only again. */
function allowReplacing(path: string): (() => void) | undefined {
  const old = process.platform === 'win32' ? fileAt(path) : undefined;
  if (!old || old.mode & OWNER_WRITES) return undefined;
  chmodSync(path, old.mode | OWNER_WRITES);
  return () => chmodSync(path, old.mode);
}

/** Windows has one error for a file in use and for a lack of permission, which is not worth waiting for. */
function rethrow(error: unknown, to: string): never {
  const isUnclear = mayBeLocked(error) && errorCode(error) !== 'EBUSY';
  const isDenied = isUnclear && (!canWriteIn(dirname(to)) || (fileAt(to) !== undefined && isProtected(to)));
  throw isDenied ? failure('no-permission') : error;
}

/** Renames, retrying while the file is locked. A lock that persists throws `in-use`. */
export async function renameItem(from: string, to: string): Promise<void> {
  const undo = allowReplacing(to);
  try {
    await waitOutLocks(() => rename(from, to).catch((error: unknown) => rethrow(error, to)));
  } catch (error) {
    undo?.();
    throw mayBeLocked(error) ? failure('in-use') : error;
  }
}

export function renameItemSync(from: string, to: string): void {
  const undo = allowReplacing(to);
  try {
    waitOutLocksSync(() => {
      try {
        renameSync(from, to);
      } catch (error) {
        rethrow(error, to);
      }
    });
  } catch (error) {
    undo?.();
    throw mayBeLocked(error) ? failure('in-use') : error;
  }
}
