import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
export const isRoot = process.getuid?.() === 0;

export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** The folder of an installed package. It is found on disk, as `exports` may hide its package.json. */
export function packageFolder(name, from = root) {
  const folders = createRequire(join(from, 'package.json')).resolve.paths(name);
  const folder = folders.map((modules) => join(modules, name)).find(existsSync);
  if (!folder) throw new Error(`The package ${name} is not installed. Run: npm ci`);
  return folder;
}

export const isOnPath = (program) => spawnSync(program, ['--version']).error === undefined;

/** Runs a command to its end, on this terminal unless told otherwise, and throws if it fails. */
export function run(command, args, options = {}) {
  const { error, status, signal, stderr } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    ...options,
  });
  if (error) throw error;
  if (status === 0) return;
  throw new Error(`${stderr ?? ''}${basename(command)} ${args.join(' ')} failed (${signal ?? status}).`);
}

export const runScript = (script, args = []) => run(process.execPath, [join(root, script), ...args]);

/** Runs a script's body, and ends with the message of a failure instead of its stack. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
