import { constants, copyFileSync, linkSync, renameSync, type Stats, statSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { failure } from '../errors';
import { removeTree } from '../disk/remove';
import { scratchRoot } from '../runtime';
import { flushToDisk, makeWorkFolder } from '../disk/work-folder';

const isSameFile = (a: Stats, b: Stats | undefined): boolean =>
  a.ino === b?.ino && a.size === b.size && a.mtimeMs === b.mtimeMs;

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

/** An archive as it was before an edit, kept on its own disk so that one rename brings it back. */
export class EarlierVersion {
  readonly #path: string;
  readonly #folder: string;
  readonly #successor: Stats;

  private constructor(path: string, folder: string, successor: Stats) {
    this.#path = path;
    this.#folder = folder;
    this.#successor = successor;
  }

  /** Keeps `path`, which `successor` is about to replace: in the user's cache if that is on the same disk. */
  static async keep(path: string, successor: string): Promise<EarlierVersion> {
    const parents = [scratchRoot(), dirname(path)];
    for (;;) {
      const folder = await makeWorkFolder(parents.shift() ?? dirname(path));
      try {
        (parents.length > 0 ? linkSync : linkOrCopy)(path, join(folder, 'earlier'));
        return new EarlierVersion(path, folder, statSync(successor));
      } catch (error) {
        await removeTree(folder);
        if (parents.length === 0) throw error;
      }
    }
  }

  /** Refused if anything else has changed the archive since, as that change would be lost. */
  async restore(release: () => Promise<void>): Promise<void> {
    const current = statSync(this.#path, { throwIfNoEntry: false });
    if (!isSameFile(this.#successor, current)) throw failure('archive-changed', { path: this.#path });
    await release();
    renameSync(join(this.#folder, 'earlier'), this.#path);
    await this.discard();
  }

  discard(): Promise<void> {
    return removeTree(this.#folder);
  }
}
