import { closeSync, fsyncSync, openSync } from 'node:fs';
import { ProblemError, problemOf } from '../errors';
import { WORK_FOLDER_PREFIX } from '../extract/commit';
import { makeOwnedFolder, sweepOwnedFolders } from './owned-folder';

/** A hidden, private folder in `parent`: on the same disk, so that a result can be renamed into place. */
export async function makeWorkFolder(parent: string): Promise<string> {
  await sweepOwnedFolders(parent, WORK_FOLDER_PREFIX);
  try {
    return makeOwnedFolder(parent, WORK_FOLDER_PREFIX);
  } catch (error) {
    throw new ProblemError(problemOf(error, parent));
  }
}

/** Without this, a power cut just after a rename could leave an empty file in place of both versions. */
export function flushToDisk(path: string): void {
  const descriptor = openSync(path, 'r+');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
