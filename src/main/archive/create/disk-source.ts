import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  lstatSync,
  lutimesSync,
  mkdirSync,
  openSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import type { EntryFacts } from '../../../shared/entry';
import { failure } from '../errors';
import { inputProblem } from './content';
import { type DiskItem, type DiskPath, type ItemSource, type Layout, permissionsOf } from './items';
import type { WriteJob } from './job';
import { fitsInSevenZip } from './seven-zip-links';
import type { WalkResult } from './walk';

/** Gives a laid-out copy the item's mode and time. It stays readable, or it could not be stored. */
export function applyModeAndTime(copy: string, item: Pick<EntryFacts, 'type' | 'mode' | 'modified'>): void {
  if (item.type !== 'symlink') chmodSync(copy, permissionsOf(item) | (item.type === 'file' ? 0o400 : 0o500));
  if (item.modified !== undefined) lutimesSync(copy, new Date(), new Date(item.modified));
}

async function copyInto(spare: string, items: readonly DiskItem[], job: WriteJob): Promise<Layout> {
  for (const item of items) {
    const copy = join(spare, item.path);
    // Part of the path may come from an archive, where Windows could read a backslash as a way out.
    if (!copy.startsWith(spare + sep)) throw failure('name-unusable', { path: item.path });
    mkdirSync(item.type === 'directory' ? copy : dirname(copy), { recursive: true });
    if (item.type === 'file')
      copyFileSync(item.content.file, copy, constants.COPYFILE_FICLONE | constants.COPYFILE_EXCL);
    if (item.type === 'symlink') symlinkSync(item.target, copy);
    await job.yieldOrCancel();
  }
  for (const item of items) applyModeAndTime(join(spare, item.path), item);
  const paths = new Set(items.map(({ path }) => path));
  return { folder: spare, roots: [...paths].filter((path) => !paths.has(posix.dirname(path))), excluded: [] };
}

function canRead(file: DiskPath, job: WriteJob): boolean {
  try {
    // On Windows, `access` sees neither permissions nor locks.
    closeSync(openSync(file, 'r'));
    return true;
  } catch (error) {
    job.failures.push(inputProblem(error, file));
    return false;
  }
}

/**
 * 7-Zip does not report a file that changes while it is read. Report those, and record the others' sizes
 * for verification.
 */
function noteSizes(items: readonly DiskItem[], job: WriteJob): void {
  for (const item of items) {
    if (item.type !== 'file') continue;
    const { size, content } = item;
    const now = lstatSync(content.file, { throwIfNoEntry: false });
    if (now?.size === size && now.mtimeMs === item.modified)
      job.written.set(item.path, { size, crc32: undefined });
    else job.notices.push({ code: 'changed-while-read', path: content.file.toString() });
  }
}

export const totalSizeOf = (items: readonly DiskItem[]): number =>
  items.reduce((sum, item) => sum + (item.type === 'file' ? item.size : 0), 0);

/** Files on disk as the contents of an archive. */
export function diskSource({ items, asOnDisk }: WalkResult, job: WriteJob): ItemSource {
  return {
    totalBytes: totalSizeOf(items),

    async feed(add) {
      for (const item of job.container?.sort(items, ({ path }) => path) ?? items) {
        await add(item);
        await job.yieldOrCancel();
      }
    },

    async layOut(spare) {
      const taken: DiskItem[] = [];
      const leftOut: string[] = [];
      for (const item of items) {
        if (item.type === 'file' ? canRead(item.content.file, job) : fitsInSevenZip(item, job))
          taken.push(item);
        else leftOut.push(item.path);
        await job.yieldOrCancel();
      }
      for (const item of taken) job.stored(item);
      const layout = asOnDisk
        ? { folder: spare, roots: asOnDisk.roots, excluded: [...asOnDisk.excluded, ...leftOut] }
        : await copyInto(spare, taken, job);
      return { ...layout, afterReading: () => noteSizes(taken, job) };
    },
  };
}
