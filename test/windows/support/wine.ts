import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { startInWine, toWindowsPath, valiseArguments, windowsNode } from '../../../scripts/wine/wine.js';
import { tempFolder } from '../../support/files';

interface Options {
  input?: string;
  cwd?: string;
  env?: Record<string, string>;
}

export const supportScript = (name: string) => toWindowsPath(fileURLToPath(new URL(name, import.meta.url)));

export async function inWine(program: string, args: string[], options?: Options) {
  const { status, stdout, stderr } = await startInWine(program, args, options).ended;
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

export const valise = (args: string[], options?: Options) =>
  inWine(windowsNode, valiseArguments(args), options);

export async function succeeds(args: string[], options?: Options) {
  const result = await valise(args, options);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

/** Runs the command line beside a scanner, which holds each file for `attempts` to move it into `cwd`. */
export function valiseScanned(attempts: number, args: string[], cwd: string) {
  const scanned = ['--require', supportScript('scanner.cjs'), ...valiseArguments(args)];
  return inWine(windowsNode, scanned, { cwd, env: { SCANNED_ATTEMPTS: String(attempts) } });
}

/** Another program has the file open during `action`: for itself alone, or for writing beside readers. */
export async function whileOpen<T>(file: string, how: 'alone' | 'writing', action: () => Promise<T>) {
  const signals = tempFolder();
  const holder = inWine(windowsNode, [supportScript('hold.cjs'), file, how, signals]);
  try {
    await expect.poll(() => existsSync(join(signals, 'held'))).toBe(true);
    return await action();
  } finally {
    writeFileSync(join(signals, 'release'), '');
    await holder;
  }
}

export async function reg(...args: string[]) {
  const { status, stdout, stderr } = await inWine('reg.exe', args);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** The user's part of the registry, as the text of a .reg file, without Wine's own notes. */
export async function userRegistry() {
  const file = join(tempFolder(), 'user.reg');
  await reg('export', 'HKCU', toWindowsPath(file));
  return readFileSync(file, 'utf16le')
    .split(/^(?=\[)/m)
    .filter((key) => !key.startsWith('[HKEY_CURRENT_USER\\Software\\Wine'))
    .join('');
}
