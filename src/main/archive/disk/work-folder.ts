import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ProblemError, problemOf } from '../errors';
import { setHidden } from './hidden';
import { makeOwnedFolder, sweepOwnedFolders } from './owned-folder';
import { removeTree } from './remove';
import { renameItem } from './rename';

const WORK_FOLDER_PREFIX = '.valise';

/** Marks a kept folder that could not be renamed, as on Windows while a file in it is open. */
const KEPT_MARK = '.kept';

/** A hidden, private folder in `parent`: on the same disk, so that a result can be renamed into place. */
export async function makeWorkFolder(parent: string): Promise<string> {
  await sweepOwnedFolders(parent, WORK_FOLDER_PREFIX, removeWorkFolder);
  try {
    const folder = makeOwnedFolder(parent, WORK_FOLDER_PREFIX);
    // Hiding starts a process, which the job need not wait for.
    void setHidden(folder, true);
    return folder;
  } catch (error) {
    throw new ProblemError(problemOf(error, parent));
  }
}

/**
 * Gives the folder to the user, because a verified result could not be moved out of it, and returns where
 * it now is. Nothing removes it afterwards.
 */
export async function keepWorkFolder(folder: string): Promise<string> {
  await setHidden(folder, false);
  const visible = join(dirname(folder), basename(folder).replace(/^\./, ''));
  try {
    await renameItem(folder, visible);
    return visible;
  } catch {
    writeFileSync(join(folder, KEPT_MARK), '');
    return folder;
  }
}

/** Never fails, since the job's outcome matters more: what stays is swept by the next job in that place. */
export async function removeWorkFolder(folder: string): Promise<void> {
  if (!existsSync(join(folder, KEPT_MARK))) await removeTree(folder).catch(() => undefined);
}
