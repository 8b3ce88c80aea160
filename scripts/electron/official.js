// The binary that the electron package downloads into its own folder.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFolder, readJson, run } from '../project.js';

const DOWNLOAD_TIMEOUT_MS = 10 * 60 * 1000;

const inPackage = (...names) => join(packageFolder('electron'), ...names);

export const officialVersion = () => readJson(inPackage('package.json')).version;

export function installedOfficial() {
  if (!existsSync(inPackage('path.txt'))) return undefined;
  const executablePath = inPackage('dist', readFileSync(inPackage('path.txt'), 'utf8'));
  return existsSync(executablePath) ? executablePath : undefined;
}

export function downloadOfficial() {
  console.error(`Downloading Electron ${officialVersion()}…`);
  run(process.execPath, [inPackage('install.js')], {
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  return installedOfficial();
}
