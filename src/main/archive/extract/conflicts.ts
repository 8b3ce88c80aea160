import { lstatSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { parentOf } from '../../../shared/entry-path';
import type { Conflict, ConflictChoice, ConflictSide } from '../../../shared/extraction';
import type { Entry } from '../archive';
import { throwIfCancelled } from '../errors';
import { Pacer } from '../io/pacer';
import { holdsContents, type Contents } from './same-contents';

export type ConflictHandler = (conflict: Conflict) => ConflictChoice | Promise<ConflictChoice>;

/** One choice for all conflicts, or whom to ask about each. */
export type ConflictPolicy = ConflictChoice | ConflictHandler;

/** Whether an incoming item's name is free, is that of a folder to merge with, or is taken. */
export type NameStatus = 'free' | 'merge' | 'taken';

export interface Incoming extends ConflictSide {
  /** The extracted file in the work folder or, before extraction, the entry's checksum. */
  readonly contents?: Contents | undefined;
}

interface Taken {
  readonly existing: Stats;
  readonly incoming: Incoming;
}

const FOLDER: Incoming = { isFolder: true, size: undefined, modified: undefined };

const mayBeIdentical = ({ existing, incoming }: Taken): boolean =>
  existing.isFile() && existing.size === incoming.size;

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

/**
 * Gathers the taken names first, so that each question can say how many follow, and asks about each
 * once. A link in the destination is an item like any other, never followed.
 */
export class Conflicts {
  readonly #destination: string;
  readonly #policy: ConflictPolicy;
  readonly #signal: AbortSignal;
  readonly #unanswered: Map<string, Taken> = new Map();
  readonly #answers: Map<string, ConflictChoice> = new Map();

  constructor(destination: string, policy: ConflictPolicy, signal: AbortSignal) {
    this.#destination = destination;
    this.#policy = policy;
    this.#signal = signal;
  }

  /** Looks a name up, and notes it for `askAll` if it is taken. */
  check(path: string, describe: () => Incoming): NameStatus {
    const existing = statsAt(join(this.#destination, path));
    if (!existing) return 'free';
    const incoming = describe();
    if (existing.isDirectory() && incoming.isFolder) return 'merge';
    if (!this.#answers.has(path)) this.#unanswered.set(path, { existing, incoming });
    return 'taken';
  }

  async askAll(): Promise<void> {
    for (const [path, taken] of this.#unanswered) {
      this.#unanswered.delete(path);
      const choice = await this.#ask(path, taken);
      throwIfCancelled(this.#signal);
      const swapsKinds = choice === 'replace' && taken.existing.isDirectory() !== taken.incoming.isFolder;
      this.#answers.set(path, swapsKinds ? 'rename' : choice);
    }
  }

  choiceFor(path: string): ConflictChoice {
    return this.#answers.get(path) ?? 'rename';
  }

  /** Asks before any work is done, and returns the entries that are not to be skipped. */
  async resolveUpFront(
    entries: readonly Entry[],
    pathOf: (entry: Entry) => string,
  ): Promise<readonly Entry[]> {
    const takenFor = await this.#checkAhead(entries, pathOf);
    const lacksChecksum = (taken: Taken): boolean => mayBeIdentical(taken) && !taken.incoming.contents;
    if (typeof this.#policy === 'function' && [...this.#unanswered.values()].some(lacksChecksum)) {
      // With no checksum, only the extracted bytes can show that files are identical, so the questions wait.
      this.#unanswered.clear();
      return entries;
    }
    await this.askAll();
    return entries.filter((entry) => this.#answers.get(takenFor.get(entry) ?? '') !== 'skip');
  }

  /** For each entry that is in conflict, the taken path: its own, or that of a folder above it. */
  async #checkAhead(
    entries: readonly Entry[],
    pathOf: (entry: Entry) => string,
  ): Promise<Map<Entry, string>> {
    type Checked = { readonly status: NameStatus; readonly path: string };
    const folders = new Map<string, Checked>([['', { status: 'merge', path: '' }]]);
    const checkFolder = (path: string): Checked => {
      const known = folders.get(path);
      if (known) return known;
      const above = checkFolder(parentOf(path));
      const checked = above.status === 'merge' ? { status: this.check(path, () => FOLDER), path } : above;
      folders.set(path, checked);
      return checked;
    };

    const takenFor = new Map<Entry, string>();
    const pacer = new Pacer();
    for (const entry of entries) {
      const { type, size, modified, crc32 } = entry;
      const path = pathOf(entry);
      let checked = checkFolder(type === 'directory' ? path : parentOf(path));
      if (checked.status === 'merge' && (type === 'file' || type === 'symlink')) {
        const contents = type === 'file' && crc32 !== undefined ? { crc32 } : undefined;
        checked = { status: this.check(path, () => ({ isFolder: false, size, modified, contents })), path };
      }
      if (checked.status === 'taken') takenFor.set(entry, checked.path);
      if (pacer.isDue()) await pacer.rest();
      throwIfCancelled(this.#signal);
    }
    return takenFor;
  }

  async #ask(path: string, taken: Taken): Promise<ConflictChoice> {
    if (typeof this.#policy === 'string') return this.#policy;
    const { contents, ...incoming } = taken.incoming;
    const isIdentical =
      contents !== undefined &&
      mayBeIdentical(taken) &&
      (await holdsContents(join(this.#destination, path), contents, this.#signal));
    const remaining = this.#unanswered.size;
    return this.#policy({ path, existing: sideOf(taken.existing), incoming, isIdentical, remaining });
  }
}
