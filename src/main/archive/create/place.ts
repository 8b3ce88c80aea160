import { chmodSync, linkSync, lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Problem } from '../../../shared/problem';
import { nameTags } from '../../../shared/text/name-tags';
import { flushFolder } from '../disk/flush';
import { freeName, taggedName } from '../disk/free-name';
import { removeFile, removeTree } from '../disk/remove';
import { renameItem } from '../disk/rename';
import { keepWorkFolder } from '../disk/work-folder';
import { errorCode, failure } from '../errors';
import { exists, volumeName } from './output-names';

/** The verified files of one archive, in their work folder. */
export interface FinishedArchive {
  readonly files: readonly [string, ...string[]];
  readonly isSplit: boolean;
}

type Rename = readonly [from: string, to: string];

const movesTo = (path: string, { files, isSplit }: FinishedArchive): Rename[] =>
  files.map((file, index) => [file, isSplit ? volumeName(path, index) : path]);

export const namesAt = (path: string, finished: FinishedArchive): string[] =>
  movesTo(path, finished).map(([, to]) => to);

/**
 * Uses a hard link, which unlike a rename cannot replace a file that has just appeared. Returns a
 * function that undoes it.
 */
async function putUnlessTaken([from, to]: Rename): Promise<() => Promise<void>> {
  try {
    linkSync(from, to);
    return () => removeFile(to);
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || exists(to)) throw failure('output-exists', { path: to });
    await renameItem(from, to); // This disk has no hard links.
    return () => renameItem(to, from);
  }
}

/** Moves all the files or none. Where the disk has hard links, they also keep their old names. */
async function putAll(moves: readonly Rename[]): Promise<void> {
  const undoSteps: (() => Promise<void>)[] = [];
  try {
    for (const move of moves) undoSteps.push(await putUnlessTaken(move));
  } catch (error) {
    for (const undo of undoSteps) await undo();
    throw error;
  }
}

/** Puts the archive at `path`, or at "name (2)" if that is taken, and returns which. */
export async function placeBeside(path: string, finished: FinishedArchive): Promise<string> {
  const beside = (name: string): string => join(dirname(path), name);
  // A file that is numbered like the next part would be read as one.
  const isTaken = (name: string): boolean =>
    namesAt(beside(name), finished).some(exists) ||
    (finished.isSplit && exists(volumeName(beside(name), finished.files.length)));
  const free = beside(freeName(basename(path), false, isTaken));
  await putAll(movesTo(free, finished));
  return free;
}

/**
 * Several files cannot be swapped at once. So the old ones wait in a folder that the user can see, and
 * that no sweep removes, until every new one has its name.
 */
async function replaceSeveral(
  old: readonly string[],
  path: string,
  finished: FinishedArchive,
  notices: Problem[],
): Promise<void> {
  const parent = dirname(path);
  const name = freeName(taggedName(basename(path), true, nameTags.replaced), true, (name) =>
    exists(join(parent, name)),
  );
  const aside = join(parent, name);
  const asideMoves = old.map((file): Rename => [file, join(aside, basename(file))]);
  const sayWhere = (): void => void notices.push({ code: 'old-files-kept', path, detail: aside });
  const putBack = async (): Promise<void> => {
    for (const [file, kept] of asideMoves) if (exists(kept)) await renameItem(kept, file);
    await removeTree(aside);
  };
  mkdirSync(aside, 0o700);
  try {
    await putAll(asideMoves);
    flushFolder(aside);
    for (const file of old) await removeFile(file);
    await putAll(movesTo(path, finished));
  } catch (error) {
    await putBack().catch(sayWhere);
    throw error;
  }
  try {
    flushFolder(parent);
    await removeTree(aside);
  } catch {
    sayWhere();
  }
}

/** Puts the archive at `path` in place of the `old` files, whose mode it takes. If it throws, they are as they were. */
export async function placeInstead(
  old: readonly string[],
  path: string,
  finished: FinishedArchive,
  notices: Problem[],
): Promise<void> {
  const [first = path] = old;
  const stats = lstatSync(first, { throwIfNoEntry: false });
  if (stats?.isFile()) for (const file of finished.files) chmodSync(file, stats.mode);
  const [move, ...more] = movesTo(path, finished);
  if (move?.[1] === first && more.length === 0 && old.length === 1) await renameItem(...move);
  else await replaceSeveral(old, path, finished, notices);
}

/** Saves an archive that could not be given its name: beside `path` if it can, else where it is. */
export async function keepUnplaced(path: string, finished: FinishedArchive): Promise<string[]> {
  try {
    return namesAt(await placeBeside(path, finished), finished);
  } catch {
    const folder = dirname(finished.files[0]);
    // The rest may be unencrypted copies of what went in.
    const others = readdirSync(folder).filter((name) => !finished.files.includes(join(folder, name)));
    await Promise.allSettled(others.map((name) => removeTree(join(folder, name))));
    const kept = await keepWorkFolder(folder);
    return finished.files.map((file) => join(kept, basename(file)));
  }
}

/**
 * Flushes the folder, so that the new name survives a power cut. The archive is in place, so a failure
 * is only a notice.
 */
export function flushName(path: string, notices: Problem[]): void {
  try {
    flushFolder(dirname(path));
  } catch {
    notices.push({ code: 'archive-not-flushed', path });
  }
}
