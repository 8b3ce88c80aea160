import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packageRoot } from '../../archive/runtime';
import type { Menu } from '../menu';
import { PROG_ID_KEY, registryKeys, type RegistryKey } from './registry';

const HIVE = 'HKEY_CURRENT_USER';

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
const valueName = (name: string): string => (name === '' ? '@' : quote(name));

function addition({ path, values }: RegistryKey): string[] {
  const lines = Object.entries(values).map(([name, value]) => `${valueName(name)}=${quote(value)}`);
  return [`[${HIVE}\\${path}]`, ...lines];
}

function removal({ path, values, shared }: RegistryKey): string[] {
  if (!shared) return [`[-${HIVE}\\${path}]`];
  return [`[${HIVE}\\${path}]`, ...Object.keys(values).map((name) => `${valueName(name)}=-`)];
}

async function reg(...args: string[]): Promise<void> {
  // By its full path, as Windows would look in the current folder first.
  const program = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'reg.exe');
  await promisify(execFile)(program, args, { windowsHide: true });
}

/** One .reg file makes all the changes in one process. */
async function importBlocks(blocks: readonly string[][]): Promise<void> {
  const lines = [['Windows Registry Editor Version 5.00'], ...blocks].flatMap((block) => [...block, '']);
  const folder = await mkdtemp(join(tmpdir(), 'valise-'));
  try {
    const file = join(folder, 'menus.reg');
    await writeFile(file, `\ufeff${lines.join('\r\n')}`, 'utf16le');
    await reg('import', file);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

const icon = (): string => join(packageRoot(), 'assets', 'icon.ico');

export const explorer: Menu = {
  name: 'Explorer',
  isAdded: () =>
    reg('query', `${HIVE}\\${PROG_ID_KEY}`).then(
      () => true,
      () => false,
    ),
  add: (launcher) => importBlocks(registryKeys(launcher, icon()).map(addition)),
  remove: () => importBlocks(registryKeys([], icon()).map(removal)),
};
