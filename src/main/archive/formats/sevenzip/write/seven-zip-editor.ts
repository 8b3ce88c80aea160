import { writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { ArchiveInfo, Move } from '../../../archive';
import { diskSource } from '../../../create/disk-source';
import type { WriteJob } from '../../../create/job';
import { removeFileSync } from '../../../disk/remove';
import { renameItemSync } from '../../../disk/rename';
import type { Changes } from '../../../edit/archive-editor';
import type { SevenZipEntry } from '../entry';
import { asSevenZipText } from '../item-filter';
import { nameSwitches, runUpdate } from './run';
import { addItems } from './seven-zip-writer';

/** A folder's name selects all below it, and 7-Zip is slow with long lists. */
function outermost(names: readonly string[]): string[] {
  const all = new Set(names);
  return [...all].filter((name) => !all.has(dirname(name)));
}

/** Pairs of a stored name and a new one. A moved folder is one pair, in each spelling that it is stored with. */
function renamings(moved: ReadonlyMap<SevenZipEntry, Move>): string[] {
  const pairs = new Map<string, string>();
  for (const [entry, { from, to }] of moved) {
    const depth = entry.path.slice(from.length).split('/').length - 1;
    const parts = entry.item.name.split(sep);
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
  { path, namesEncrypted }: ArchiveInfo,
  { entryEdits, added }: Changes<SevenZipEntry>,
  output: string,
  job: WriteJob,
): Promise<void> {
  const { password } = job.settings;
  const folder = dirname(output);
  const removed: string[] = [];
  const moved = new Map<SevenZipEntry, Move>();
  const items = [...added];
  for (const [entry, entryEdit] of entryEdits) {
    if (entryEdit.kind === 'moved') moved.set(entry, entryEdit);
    else removed.push(entry.item.name);
    // 7-Zip chooses the order itself, so a replacement cannot be given a place.
    if (entryEdit.kind === 'replaced') items.push(entryEdit.item);
  }

  // Each step leaves its input alone (-u-) and writes a new file (-u!), which the next step reads.
  let current = path;
  const next = join(folder, 'next.7z');
  const intoNext = ['-u-', `-u!${next}`];
  const advance = (): void => {
    removeFileSync(output);
    renameItemSync(next, (current = output));
  };

  // Given no names, `d` deletes everything.
  if (removed.length > 0) {
    const names = nameSwitches({ include: outermost(removed) }, folder);
    await runUpdate('d', [...intoNext, ...names, current], job);
    advance();
  }
  if (moved.size > 0) {
    await runUpdate('rn', [...intoNext, ...renameArguments(current, renamings(moved), folder)], job);
    advance();
  }
  // Without -p new files would be stored unencrypted, unless 7-Zip needed the password to open the archive.
  const asking = password !== undefined && !namesEncrypted ? ['-p'] : [];
  const source = diskSource({ items, asOnDisk: undefined }, job);
  if (await addItems(source, [...intoNext, ...asking, current], folder, job)) advance();
}
