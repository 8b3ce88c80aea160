import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ItemSource } from '../../../create/items';
import type { WriteJob } from '../../../create/job';
import { LZMA_LEVELS, nameSwitches, runUpdate } from './run';

/** The signature header alone. Given no names, 7-Zip would store its whole working folder instead. */
const EMPTY_7Z = Buffer.from('377abcaf271c00048d9bd50f'.padEnd(64, '0'), 'hex');

/** Links are stored as links, and on Windows a file is read although another program has it open for writing. */
const AS_FOUND = ['-snl', '-ssw'];

const raw = (path: string): string => Buffer.from(path).toString('latin1');

/** Runs `7zz a` with `args`, and tells whether the source had anything to add. */
export async function addItems(
  source: ItemSource,
  args: readonly string[],
  workFolder: string,
  job: WriteJob,
): Promise<boolean> {
  const { folder, roots, excluded, afterReading } = await source.layOut(
    mkdtempSync(join(workFolder, 'items-')),
  );
  if (roots.length === 0) return false;
  // 7-Zip also looks for the folders of excluded paths where it runs, and warns if they are not there.
  for (const path of excluded) mkdirSync(join(folder, dirname(path)), { recursive: true });
  const names = nameSwitches({ include: roots.map(raw), exclude: excluded.map(raw) }, workFolder);
  const hiding = job.settings.hideNames ? ['-mhe=on'] : [];
  await runUpdate('a', [...LZMA_LEVELS[job.level], ...AS_FOUND, ...hiding, ...names, ...args], job, folder);
  afterReading?.();
  job.reach(1);
  return true;
}

export async function writeSevenZip(source: ItemSource, output: string, job: WriteJob): Promise<void> {
  // A bare -p makes 7-Zip read the password from standard input.
  const asking = job.settings.password === undefined ? [] : ['-p'];
  if (!(await addItems(source, [...asking, output], dirname(output), job))) writeFileSync(output, EMPTY_7Z);
}
