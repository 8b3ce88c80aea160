import { posix } from 'node:path';
import { parentOf } from '../../../shared/entry-path';
import type { Conflict, ConflictChoice } from '../../../shared/extraction';
import { isPlainName } from '../../../shared/writing';
import type { Entry } from '../archive';
import { failure, ProblemError } from '../errors';
import { diskSource } from '../create/disk-source';
import type { DiskItem, ItemSource } from '../create/items';
import type { WriteJob } from '../create/job';
import { foldersOf, freePath } from '../create/unique-paths';
import { walk } from '../create/walk';

/** A row that the user picked: one entry, or a folder with all that is in it. */
export type Picked = { readonly entry: Entry } | { readonly folder: string };

export type Change =
  | {
      readonly kind: 'add';
      /** `''` is the top of the archive. */
      readonly folder: string;
      readonly inputs: readonly string[];
      readonly onConflict: (conflict: Conflict) => ConflictChoice | Promise<ConflictChoice>;
    }
  | { readonly kind: 'update'; readonly entry: Entry; readonly file: string }
  | { readonly kind: 'new-folder'; readonly folder: string; readonly name: string }
  | { readonly kind: 'delete'; readonly picked: readonly Picked[] }
  | { readonly kind: 'rename'; readonly picked: Picked; readonly name: string }
  | { readonly kind: 'move'; readonly picked: readonly Picked[]; readonly folder: string };

/** Where an entry goes, and the picked row that takes it along. */
export interface Move {
  readonly path: string;
  readonly from: string;
  readonly to: string;
}

/** A change in the terms that every editor knows. All that it does not name stays as it is stored. */
export interface EditPlan {
  readonly removed: ReadonlySet<Entry>;
  readonly moved: ReadonlyMap<Entry, Move>;
  readonly added: ItemSource;
}

const inside = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`);
const pathOf = (picked: Picked): string => ('entry' in picked ? picked.entry.path : picked.folder);
const newFolder = (path: string): DiskItem => ({
  type: 'directory',
  path,
  modified: Date.now(),
  mode: undefined,
});

function checkedName(name: string): string {
  if (!isPlainName(name)) throw failure('name-unusable', { path: name });
  return name.normalize();
}

export class Planner {
  /** The paths that the change makes, for a view to select afterwards. */
  readonly made: string[] = [];
  readonly #entries: readonly Entry[];
  readonly #folders: Set<string>;
  readonly #files: Map<string, Entry>;
  readonly #own: readonly string[];
  readonly #job: WriteJob;
  readonly #removed: Set<Entry> = new Set();
  readonly #moved: Map<Entry, Move> = new Map();
  readonly #added: DiskItem[] = [];

  /** `own` holds the archive's real path: it cannot be added to itself. */
  constructor(entries: readonly Entry[], own: readonly string[], job: WriteJob) {
    this.#entries = entries;
    this.#folders = foldersOf(entries);
    this.#files = new Map(
      entries.filter(({ type }) => type !== 'directory').map((entry) => [entry.path, entry]),
    );
    this.#own = own;
    this.#job = job;
  }

  /** `undefined` if the change leaves the archive as it is. */
  async plan(change: Change): Promise<EditPlan | undefined> {
    await this.#apply(change);
    if (this.#removed.size + this.#moved.size + this.#added.length === 0) return undefined;
    const added = diskSource({ items: this.#added, asOnDisk: undefined }, this.#job);
    return { removed: this.#removed, moved: this.#moved, added };
  }

  #apply(change: Change): Promise<void> | void {
    switch (change.kind) {
      case 'add':
        return this.#add(change);
      case 'update':
        return this.#update(change.entry, change.file);
      case 'new-folder':
        return void this.#added.push(newFolder(this.#claim(inside(change.folder, checkedName(change.name)))));
      case 'delete':
        this.#forEachIn(change.picked, (entry) => this.#removed.add(entry));
        return this.#keepParents(change.picked);
      case 'rename':
        return this.#move([change.picked], (path) => inside(parentOf(path), checkedName(change.name)));
      case 'move':
        this.#move(change.picked, (path) => inside(change.folder, posix.basename(path)));
        return this.#keepParents(change.picked);
    }
  }

  #isTaken(path: string): boolean {
    return this.#folders.has(path) || this.#files.has(path);
  }

  #claim(path: string): string {
    if (this.#isTaken(path)) throw failure('name-taken', { path });
    this.made.push(path);
    return path;
  }

  /** Visits each entry that is picked or lies in a picked folder, with the path of the outermost such row. */
  #forEachIn(picked: readonly Picked[], visit: (entry: Entry, row: string) => void): void {
    const entries = new Set(picked.flatMap((row) => ('entry' in row ? [row.entry] : [])));
    const folders = new Set(picked.flatMap((row) => ('folder' in row ? [row.folder] : [])));
    for (const entry of this.#entries) {
      let row = entries.has(entry) ? entry.path : undefined;
      let folder = entry.type === 'directory' ? entry.path : parentOf(entry.path);
      for (; folder !== '' && folders.size > 0; folder = parentOf(folder))
        if (folders.has(folder)) row = folder;
      if (row !== undefined) visit(entry, row);
    }
  }

  #move(picked: readonly Picked[], targetOf: (path: string) => string): void {
    const origins = new Map<string, string>();
    this.#forEachIn(picked, (entry, from) => {
      const to = targetOf(from);
      if (to === from) return;
      if (to.startsWith(`${from}/`)) throw failure('move-into-itself', { path: from });
      if (!origins.has(to)) origins.set(this.#claim(to), from);
      if (origins.get(to) !== from) throw failure('name-taken', { path: to });
      this.#moved.set(entry, { path: to + entry.path.slice(from.length), from, to });
    });
  }

  /** A folder that is only implied by its contents would vanish with the last of them. */
  #keepParents(picked: readonly Picked[]): void {
    const remaining = this.#entries
      .filter((entry) => !this.#removed.has(entry))
      .map((entry) => ({ type: entry.type, path: this.#moved.get(entry)?.path ?? entry.path }));
    const staying = foldersOf(remaining);
    const leaving = picked.flatMap((row) => ('folder' in row ? [`${row.folder}/`] : []));
    for (const parent of new Set(picked.map((row) => parentOf(pathOf(row))))) {
      if (parent === '' || staying.has(parent) || leaving.some((folder) => `${parent}/`.startsWith(folder)))
        continue;
      this.#added.push(newFolder(parent));
    }
  }

  /** An archive is changed wholly or not at all, so an input that cannot be read stops the edit. */
  async #walk(inputs: readonly string[]): Promise<readonly DiskItem[]> {
    const { items } = await walk(inputs, { own: this.#own }, this.#job);
    const [unreadable] = this.#job.failures;
    if (unreadable) throw new ProblemError(unreadable);
    return items;
  }

  async #update(entry: Entry, file: string): Promise<void> {
    const [item] = await this.#walk([file]);
    if (item?.type !== 'file') throw failure('not-a-file', { path: file });
    this.#removed.add(entry);
    this.#added.push({ ...item, path: entry.path, mode: entry.mode });
    this.made.push(entry.path);
  }

  async #add({ folder, inputs, onConflict }: Extract<Change, { kind: 'add' }>): Promise<void> {
    const items = await this.#walk(inputs);
    const incoming = new Set(items.map((item) => inside(folder, item.path.normalize())));
    const isTaken = (path: string): boolean => this.#isTaken(path) || incoming.has(path);
    /** Where each added folder ended up; a skipped one is absent. */
    const places = new Map([['', folder]]);

    for (const item of items) {
      const parent = places.get(parentOf(item.path));
      if (parent === undefined) continue;
      const isFolder = item.type === 'directory';
      let path = inside(parent, posix.basename(item.path).normalize());
      const merges = isFolder && this.#folders.has(path);
      if (!merges && this.#isTaken(path)) {
        const old = this.#files.get(path);
        const choice = await onConflict({
          path,
          existing: { isFolder: !old, size: old?.size, modified: old?.modified },
          incoming: { isFolder, size: item.type === 'file' ? item.size : undefined, modified: item.modified },
        });
        if (choice === 'skip') continue;
        if (choice === 'replace' && old) this.#removed.add(old);
        else incoming.add((path = freePath(path, isFolder, isTaken)));
      }
      if (isFolder) places.set(item.path, path);
      if (!merges) this.#added.push({ ...item, path });
      if (parent === folder) this.made.push(path);
    }
  }
}
