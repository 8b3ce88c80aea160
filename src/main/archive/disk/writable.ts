import { accessSync, closeSync, constants, mkdtempSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../errors';
import { removeEmptyFolderSync } from './remove';

/** Whether new items can be made in a folder. Windows' `access` ignores permissions, so there it is tried. */
export function canWriteIn(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    if (process.platform === 'win32') removeEmptyFolderSync(mkdtempSync(join(folder, '.valise-probe-')));
    return true;
  } catch {
    return false;
  }
}

/** Whether the file's permissions forbid changing it. One that is missing or merely in use is not protected. */
export function isProtected(file: string): boolean {
  try {
    closeSync(openSync(file, 'r+'));
    return false;
  } catch (error) {
    return ['EPERM', 'EACCES'].includes(errorCode(error) ?? '');
  }
}
