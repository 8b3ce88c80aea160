import { execFile } from 'node:child_process';
import { windowsProgram } from '../runtime';

/** Hides or shows a folder in Explorer, where a leading dot means nothing. Failing to is harmless. */
export function setHidden(folder: string, isHidden: boolean): Promise<void> {
  if (process.platform !== 'win32') return Promise.resolve();
  return new Promise((resolve) => {
    execFile(windowsProgram('attrib.exe'), [isHidden ? '+h' : '-h', folder], { windowsHide: true }, () =>
      resolve(),
    );
  });
}
