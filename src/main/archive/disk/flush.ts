import { closeSync, fsyncSync, openSync } from 'node:fs';
import { errorCode } from '../errors';
import { waitOutLocksSync } from './locks';

/** Errors to ignore: the folder cannot be opened, or its file system cannot flush folders. */
const CANNOT_FLUSH: readonly (string | undefined)[] = ['EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF'];

function flush(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Without this, a power cut just after a rename could leave an empty file in place of both versions. */
export function flushToDisk(path: string): void {
  flush(waitOutLocksSync(() => openSync(path, 'r+')));
}

/** Makes a folder's entries survive a power cut. Node cannot flush a folder on Windows. */
export function flushFolder(folder: string): void {
  try {
    if (process.platform !== 'win32') flush(openSync(folder, 'r'));
  } catch (error) {
    if (!CANNOT_FLUSH.includes(errorCode(error))) throw error;
  }
}
