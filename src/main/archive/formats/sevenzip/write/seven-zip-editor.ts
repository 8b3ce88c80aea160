import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { Archive, Entry } from '../../../archive';
import type { EditPlan, Move } from '../../../edit/edit-plan';
import type { WriteJob } from '../../../create/job';
import { listItems } from '../listing';
import { asSevenZipText } from '../item-filter';
import { nameSwitches, runUpdate } from './run';
import { addItems } from './seven-zip-writer';

type StoredName = (entry: Entry) => string;

/** A folder's name selects all below it, and 7-Zip is slow with long lists. */
function outermost(names: readonly string[]): string[] {
  const all = new Set(names);
  return [...all].filter((name) => !all.has(dirname(name)));
}

/** Pairs of a stored name and a new one. A moved folder is one pair, in each spelling that it is stored with. */
function renamings(moved: ReadonlyMap<Entry, Move>, storedName: StoredName): string[] {
  const pairs = new Map<string, string>();
  for (const [entry, { from, to }] of moved) {
    const depth = entry.path.slice(from.length).split('/').length - 1;
    const parts = storedName(entry).split(sep);
    pairs.set(asSevenZipText(parts.slice(0, parts.length - depth).join(sep)), to);
  }
  return [...pairs].flat();
}

/** The arguments of `rn`. A name with a line break cannot go in a list file. */
function renameArguments(archive: string, names: readonly string[], folder: string): string[] {
  if (names.some((name) => /[\r\n]/.test(name))) return ['-ssc', '--', archive, ...names];
  const list = join(folder, 'renamings');
  writeFileSync(list, names.map((name) => `"${name}"\n`).join(''), 'utf16le');
  return ['-ssc', '-scsUTF-16LE', archive, `@${list}`];
}

/** 7-Zip goes by names and never says when one matched too much or nothing; the caller compares listings. */
export async function editSevenZip(
  archive: Archive,
  plan: EditPlan,
  output: string,
  job: WriteJob,
): Promise<void> {
  const { path, namesEncrypted } = archive.info;
  const { password } = job.settings;
  const folder = dirname(output);
  const items = (await listItems({ path, type: '7z' }, password, job.signal)).items.filter(
    ({ isAside }) => !isAside,
  );
  const storedName: StoredName = (entry) => items[entry.index]?.name ?? entry.path;

  // Each step leaves its input alone (-u-) and writes a new file (-u!), which the next step reads.
  let current = path;
  const next = join(folder, 'next.7z');
  const intoNext = ['-u-', `-u!${next}`];
  const advance = (): void => {
    rmSync(output, { force: true });
    renameSync(next, (current = output));
  };

  // Given no names, `d` deletes everything.
  if (plan.removed.size > 0) {
    const names = nameSwitches({ include: outermost([...plan.removed].map(storedName)) }, folder);
    await runUpdate('d', [...intoNext, ...names, current], job);
    advance();
  }
  if (plan.moved.size > 0) {
    await runUpdate(
      'rn',
      [...intoNext, ...renameArguments(current, renamings(plan.moved, storedName), folder)],
      job,
    );
    advance();
  }
  // Without -p new files would be stored unencrypted, unless 7-Zip needed the password to open the archive.
  const asking = password !== undefined && !namesEncrypted ? ['-p'] : [];
  if (await addItems(plan.added, [...intoNext, ...asking, current], folder, job)) advance();
}
