import { execFile } from 'node:child_process';
import { join } from 'node:path';

/** Hides or shows a folder in Explorer, where a leading dot means nothing. Failing to is harmless. */
export function setHidden(folder: string, isHidden: boolean): Promise<void> {
  if (process.platform !== 'win32') return Promise.resolve();
  const attrib = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'attrib.exe');
  return new Promise((resolve) => {
    execFile(attrib, [isHidden ? '+h' : '-h', folder], { windowsHide: true }, () => resolve());
  });
}
