// Reads and changes the user's registry through .reg files: one process for any number of keys.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { removeTree } from '../../archive/disk/remove';
import { windowsProgram } from '../../archive/runtime';

export const HIVE = 'HKEY_CURRENT_USER';

async function reg(...args: string[]): Promise<void> {
  await promisify(execFile)(windowsProgram('reg.exe'), args, { windowsHide: true });
}

async function withRegFile<T>(use: (file: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'valise-'));
  try {
    return await use(join(folder, 'menus.reg'));
  } finally {
    await removeTree(folder);
  }
}

export const hasKey = (path: string): Promise<boolean> =>
  reg('query', `${HIVE}\\${path}`).then(
    () => true,
    () => false,
  );

/** Each block is a key's heading and its values, as lines of a .reg file. */
export function importBlocks(blocks: readonly string[][]): Promise<void> {
  const lines = [['Windows Registry Editor Version 5.00'], ...blocks].flatMap((block) => [...block, '']);
  return withRegFile(async (file) => {
    await writeFile(file, `\ufeff${lines.join('\r\n')}`, 'utf16le');
    await reg('import', file);
  });
}

/** Every key from `path` down, by its path below the hive in lower case, and whether it has values. */
export function exportKeys(path: string): Promise<Map<string, boolean>> {
  return withRegFile(async (file) => {
    await reg('export', `${HIVE}\\${path}`, file);
    const headings = (await readFile(file, 'utf16le')).matchAll(
      /\r\n\[HKEY_CURRENT_USER\\([^\r\n]*)](?=\r\n([@"])?)/g,
    );
    return new Map(Array.from(headings, ([, key = '', value]) => [key.toLowerCase(), value !== undefined]));
  });
}
