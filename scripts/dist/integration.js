// Gives the packaging scripts the app's own menu and file type code, so that neither has a second list.
import { buildSync } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { readJson, root } from '../project.js';

export const generated = join(root, 'release/generated');
export const INSTALL_FOLDER = '/opt/Valise';
export const installedLauncher = [`${INSTALL_FOLDER}/valise`];

const outfile = join(generated, 'packaging.cjs');
buildSync({
  entryPoints: [join(root, 'src/main/file-managers/packaging.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  external: Object.keys(readJson(join(root, 'package.json')).dependencies),
  logLevel: 'warning',
});

export const integration = createRequire(import.meta.url)(outfile);

export function writeFiles(folder, files) {
  for (const file of files) {
    const path = join(folder, file.path);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, file.content, { mode: integration.modeOf(file) });
  }
}

/** The installer's NSIS macros. The byte order mark makes NSIS read them as UTF-8. */
export const installerMacros = () =>
  `\ufeff${integration.installerScript()}${readFileSync(join(root, 'scripts/dist/installer.nsh'), 'utf8')}`;
