// Finds an Electron to run Valise with, and fetches one the first time.
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { FALLBACK_VERSION, fallbackElectron } from './electron/fallback.js';
import { downloadOfficial, installedOfficial, officialVersion } from './electron/official.js';
import { isRoot, root } from './project.js';

const RETRY_AFTER_MS = 24 * 60 * 60 * 1000;

export const electronCache =
  process.env.VALISE_ELECTRON_CACHE ||
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'valise-electron');

/** The official binary, or nothing if it cannot be had. A failure is remembered for a day. */
function tryOfficial() {
  const failure = join(electronCache, `${officialVersion()}-download-failed`);
  const failedAt = statSync(failure, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - failedAt < RETRY_AFTER_MS) return undefined;
  try {
    const executablePath = downloadOfficial();
    rmSync(failure, { force: true });
    return executablePath;
  } catch (error) {
    mkdirSync(electronCache, { recursive: true });
    writeFileSync(failure, error.message);
    console.error(`Electron's download failed. To try it again within a day, delete ${failure}`);
    return undefined;
  }
}

/**
 * `executablePath` with `args` starts the app in `appPath` (a folder or a script); the app's own arguments
 * go after them.
 */
export async function ensureElectron(appPath = root) {
  // Chromium refuses to start as root with its sandbox on.
  const args = [...(isRoot ? ['--no-sandbox'] : []), appPath];
  const hasFallback =
    process.platform === 'linux' && process.arch === 'x64' && !process.env.VALISE_NO_FALLBACK;
  const official = installedOfficial() ?? (hasFallback ? tryOfficial() : downloadOfficial());
  if (official) return { executablePath: official, args, version: officialVersion(), isFallback: false };

  const executablePath = await fallbackElectron(electronCache);
  return { executablePath, args, version: FALLBACK_VERSION, isFallback: true };
}

export function warnIfFallback({ isFallback, version }) {
  if (!isFallback) return;
  console.error(
    `Using Electron ${version}, which no longer gets security fixes: the current one is out of reach.`,
  );
}
