import { dirname, join } from 'node:path';
import { packageRoot } from '../archive/runtime';
import type { Launcher } from './verbs';

const commandScript = (): string => join(packageRoot(), 'bin', 'valise.cjs');

/** Whether this is a package with Electron inside, rather than a checkout or an npm install. */
export function isPackaged(): boolean {
  return 'electron' in process.versions && /[\\/]resources[\\/]app$/i.test(packageRoot());
}

/** The command that starts this copy of Valise from anywhere, whatever the PATH. */
export function currentLauncher(): Launcher {
  if (isPackaged()) return [process.platform === 'linux' ? packagedLinuxLauncher() : process.execPath];
  if (!('electron' in process.versions)) return [process.execPath, commandScript()];
  return [process.execPath, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), packageRoot()];
}

/**
 * A program that is gone once this copy of Valise is, for file managers that then hide its entries.
 * A launcher of several words starts with Node or Electron, which outlast a checkout.
 */
export const programOf = ([first = '', ...rest]: Launcher): string =>
  rest.length === 0 ? first : commandScript();

function packagedLinuxLauncher(): string {
  // An AppImage is mounted somewhere new each time. The variables may also be inherited from another one.
  const { APPIMAGE, APPDIR } = process.env;
  if (APPIMAGE && APPDIR && process.execPath.startsWith(APPDIR)) return APPIMAGE;
  return join(dirname(process.execPath), 'valise');
}
