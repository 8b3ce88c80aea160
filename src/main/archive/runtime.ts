import { existsSync, mkdirSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let root: string | undefined;

/** The folder of Valise's package.json, whether this runs from source, from dist/ or from an asar. */
export function packageRoot(): string {
  if (root) return root;
  root = __dirname;
  while (!existsSync(join(root, 'package.json')) && dirname(root) !== root) root = dirname(root);
  return root;
}

/** The built script of `<name>.worker.ts`. */
export function workerScript(name: string): string {
  return join(packageRoot(), 'dist', `${name}.worker.cjs`);
}

/** The WebAssembly that is built from `src/wasm/<name>`. */
export function wasmFile(name: string): string {
  return join(packageRoot(), 'dist', `${name}.wasm`);
}

function userCache(): string {
  if (process.env.XDG_CACHE_HOME) return process.env.XDG_CACHE_HOME;
  if (process.platform === 'win32') return process.env.LOCALAPPDATA ?? tmpdir();
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches');
  return join(homedir(), '.cache');
}

/** Where large temporary data goes. The user's cache is on disk, while /tmp is often in memory. */
export function scratchRoot(): string {
  const folder = join(userCache(), 'valise');
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return folder;
  } catch {
    return tmpdir();
  }
}

/** One of Windows' own programs, by its full path, as Windows would look in the current folder first. */
export function windowsProgram(name: string): string {
  return join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', name);
}
