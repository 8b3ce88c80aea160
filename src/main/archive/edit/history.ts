import { constants, copyFileSync, linkSync, type Stats, statSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { flushToDisk } from '../disk/flush';
import { renameItem } from '../disk/rename';
import { makeWorkFolder, removeWorkFolder } from '../disk/work-folder';
import { failure } from '../errors';
import { scratchRoot } from '../runtime';

export interface HistoryLimits {
  readonly steps: number;
  /** The last step is kept whatever its size. */
  readonly bytes: number;
}

const LIMITS: HistoryLimits = { steps: 20, bytes: 2 * 1024 ** 3 };

/** An archive as it once was, alone in a work folder on its own disk, so that one rename brings it back. */
interface Version {
  readonly file: string;
  readonly size: number;
}

export type Direction = 'undo' | 'redo';

/** A file at one moment. */
export interface Snapshot {
  readonly path: string;
  readonly stats: Stats;
}

export function isUnchanged({ path, stats }: Snapshot): boolean {
  const now = statSync(path, { throwIfNoEntry: false });
  return stats.ino === now?.ino && stats.size === now.size && stats.mtimeMs === now.mtimeMs;
}

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to, constants.COPYFILE_FICLONE);
    const { atime, mtime } = statSync(from);
    utimesSync(to, atime, mtime);
    flushToDisk(to);
  }
}

async function keepIn(parent: string, path: string, copy: typeof linkOrCopy): Promise<Version> {
  const file = join(await makeWorkFolder(parent), 'version');
  try {
    copy(path, file);
    return { file, size: statSync(file).size };
  } catch (error) {
    await removeWorkFolder(dirname(file));
    throw error;
  }
}

/** In the user's cache if that is on the same disk, else beside the archive. */
const keep = async (path: string): Promise<Version> =>
  keepIn(scratchRoot(), path, linkSync).catch(() => keepIn(dirname(path), path, linkOrCopy));

async function discard(versions: readonly Version[]): Promise<void> {
  for (const { file } of versions) await removeWorkFolder(dirname(file));
}

/** The versions of one archive before and after the present one. Its owner must `clear` it in the end. */
export class History {
  readonly #versions: Readonly<Record<Direction, Version[]>> = { undo: [], redo: [] };
  readonly #limits: HistoryLimits;
  #present: Snapshot | undefined;

  constructor(limits: HistoryLimits = LIMITS) {
    this.#limits = limits;
  }

  /** False once another program has changed the archive, as undoing would lose that change. */
  canGo(direction: Direction): boolean {
    return this.#versions[direction].length > 0 && this.#isOurs();
  }

  /** Puts `successor` in the place of `path` as a new step. `release` is called just before. */
  async advance(path: string, successor: string, release: () => Promise<void>): Promise<void> {
    if (!this.#isOurs()) await this.clear();
    const { undo, redo } = this.#versions;
    undo.push(await this.#swap(path, successor, release));
    const isOverLimit = (): boolean =>
      undo.length > this.#limits.steps || undo.reduce((sum, { size }) => sum + size, 0) > this.#limits.bytes;
    await discard(redo.splice(0));
    while (undo.length > 1 && isOverLimit()) await discard(undo.splice(0, 1));
  }

  /** Returns the archive's real path. */
  async go(direction: Direction, release: () => Promise<void>): Promise<string> {
    const target = this.#versions[direction].at(-1);
    if (!target || !this.#present) throw failure(`nothing-to-${direction}`);
    const { path } = this.#present;
    if (!this.#isOurs()) throw failure('archive-changed', { path });
    this.#versions[direction === 'undo' ? 'redo' : 'undo'].push(await this.#swap(path, target.file, release));
    await discard(this.#versions[direction].splice(-1));
    return path;
  }

  clear(): Promise<void> {
    return discard([...this.#versions.undo.splice(0), ...this.#versions.redo.splice(0)]);
  }

  #isOurs(): boolean {
    return this.#present !== undefined && isUnchanged(this.#present);
  }

  /** Returns the version that was there. */
  async #swap(path: string, successor: string, release: () => Promise<void>): Promise<Version> {
    const [before, stats] = [statSync(path), statSync(successor)];
    const version = await keep(path);
    try {
      await release();
      if (!isUnchanged({ path, stats: before })) throw failure('archive-changed', { path });
      await renameItem(successor, path);
    } catch (error) {
      await discard([version]);
      throw error;
    }
    this.#present = { path, stats };
    return version;
  }
}
