// electron-builder's hooks, named in electron-builder.yml.
import { copyFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../project.js';

/** An Electron that was not freshly downloaded comes with its default app. */
export function afterExtract({ appOutDir }) {
  for (const name of ['app', 'default_app.asar']) {
    rmSync(join(appOutDir, 'resources', name), { recursive: true, force: true });
  }
}

/** On Linux one name serves the window and the command line, so a script takes the program's place. */
export function afterPack({ appOutDir, electronPlatformName }) {
  if (electronPlatformName !== 'linux') return;
  renameSync(join(appOutDir, 'valise'), join(appOutDir, 'valise-bin'));
  copyFileSync(join(root, 'scripts/dist/launchers/linux.sh'), join(appOutDir, 'valise'));
}
