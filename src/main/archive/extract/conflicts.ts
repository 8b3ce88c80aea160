import { lstatSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { parentOf } from '../../../shared/entry-path';
import type { Conflict, ConflictChoice, ConflictSide } from '../../../shared/extraction';
import type { Entry } from '../archive';
import { throwIfCancelled } from '../errors';
import { Pacer } from '../io/pacer';

export type ConflictHandler = (conflict: Conflict) => ConflictChoice | Promise<ConflictChoice>;

/** What happens to an incoming item: its name is free, its folder merges, or a conflict's answer. */
export type Fate = 'free' | 'merge' | ConflictChoice;

export function sideOf(stats: Stats): ConflictSide {
  const isFolder = stats.isDirectory();
  return { isFolder, size: isFolder ? undefined : stats.size, modified: stats.mtimeMs };
}

export function statsAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined; // A name that cannot be looked up cannot be written either, and fails there.
  }
}

/** Asks about each taken name once. A link in the destination is an item like any other, never followed. */
export class Conflicts {
  readonly #destination: string;
  readonly #ask: ConflictHandler;
  readonly #signal: AbortSignal;
  readonly #answers: Map<string, ConflictChoice> = new Map();

  constructor(destination: string, ask: ConflictHandler, signal: AbortSignal) {
    this.#destination = destination;
    this.#ask = ask;
    this.#signal = signal;
  }

  async fateOf(path: string, describe: () => ConflictSide): Promise<Fate> {
    const stats = statsAt(join(this.#destination, path));
    if (!stats) return 'free';
    const [existing, incoming] = [sideOf(stats), describe()];
    if (existing.isFolder && incoming.isFolder) return 'merge';
    const choice = this.#answers.get(path) ?? (await this.#ask({ path, existing, incoming }));
    throwIfCancelled(this.#signal);
    this.#answers.set(path, choice);
    return choice === 'replace' && existing.isFolder !== incoming.isFolder ? 'rename' : choice;
  }

  /** Asks before any work is done, and returns the entries that are not to be skipped. */
  async settleAhead(entries: readonly Entry[], pathOf: (entry: Entry) => string): Promise<Entry[]> {
    const folders = new Map<string, Fate>([['', 'merge']]);
    const folderFate = async (path: string): Promise<Fate> => {
      let fate = folders.get(path) ?? (await folderFate(parentOf(path)));
      if (folders.has(path)) return fate;
      if (fate === 'merge')
        fate = await this.fateOf(path, () => ({ isFolder: true, size: undefined, modified: undefined }));
      folders.set(path, fate);
      return fate;
    };

    const kept: Entry[] = [];
    const pacer = new Pacer();
    for (const entry of entries) {
      const { type, size, modified } = entry;
      const path = pathOf(entry);
      const folder = type === 'directory' ? path : parentOf(path);
      let fate = folders.get(folder) ?? (await folderFate(folder));
      if (fate === 'merge' && (type === 'file' || type === 'symlink')) {
        fate = await this.fateOf(path, () => ({ isFolder: false, size, modified }));
      }
      if (fate !== 'skip') kept.push(entry);
      if (pacer.isDue()) await pacer.rest();
      throwIfCancelled(this.#signal);
    }
    return kept;
  }
}
