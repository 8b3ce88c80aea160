import { posix } from 'node:path';
import { parentOf } from '../../../shared/entry-path';
import { countedNotice } from '../../../shared/problem';
import { type InputFilter, isPlainName } from '../../../shared/writing';
import type { Draft, Entry } from '../archive';
import type { DiskItem } from '../create/items';
import type { WriteJob } from '../create/job';
import { foldersOf } from '../create/unique-paths';
import { freePath } from '../disk/free-name';
import { walk } from '../create/walk';
import { failure, ProblemError } from '../errors';
import { compose } from '../reading/paths';
import type { Addition, Change, Picked } from './change';
import { PathIndex } from './path-index';

const inside = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`);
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

/** Turns what the user asks for into what each entry does in a draft. */
export class Planner {
  /** The paths that the change makes, for a view to select afterwards. */
  readonly made: string[] = [];
  readonly #entries: readonly Entry[];
  readonly #index: PathIndex;
  readonly #draft: Draft;
  readonly #realPath: string;
  readonly #job: WriteJob;

  /** `realPath` is the archive's own: it cannot be added to itself. */
  constructor(entries: readonly Entry[], draft: Draft, realPath: string, job: WriteJob) {
    this.#entries = entries;
    this.#index = new PathIndex(entries);
    this.#draft = draft;
    this.#realPath = realPath;
    this.#job = job;
  }

  plan(change: Change): Promise<void> | void {
    switch (change.kind) {
      case 'add':
        return this.#add(change);
      case 'update':
        return this.#update(change.entry, change.file);
      case 'new-folder':
        return this.#draft.add(newFolder(this.#claim(inside(change.folder, checkedName(change.name)))));
      case 'delete':
        for (const entry of this.#entriesIn(change.picked).keys()) entry.remove(this.#draft);
        return this.#keepParents(change.picked);
      case 'rename':
        return this.#move([change.picked], change.folder, () => checkedName(change.name));
      case 'move':
        return this.#move(change.picked, change.folder, (path) => posix.basename(path));
    }
  }

  #claim(path: string): string {
    if (this.#index.has(path)) throw failure('name-taken', { path });
    this.made.push(path);
    return path;
  }

  /** A folder that is not there yet will be implied by what goes into it, unless a file is in its way. */
  #checkFolder(path: string): void {
    for (
      let folder = path;
      folder !== '' && this.#index.folderAt(folder) === undefined;
      folder = parentOf(folder)
    ) {
      checkedName(posix.basename(folder));
      if (this.#index.has(folder)) throw failure('not-a-folder', { path: folder });
    }
  }

  /** Each entry that is picked or lies in a picked folder, with the path of the outermost such row. */
  #entriesIn(picked: readonly Picked[]): Map<Entry, string> {
    const rows = new Map(picked.filter((row) => row.kind === 'entry').map((entry) => [entry, entry.path]));
    const folders = new Set(picked.filter((row) => row.kind === 'folder').map(({ path }) => path));
    for (const entry of folders.size > 0 ? this.#entries : []) {
      let folder = entry.type === 'directory' ? entry.path : parentOf(entry.path);
      for (; folder !== ''; folder = parentOf(folder)) if (folders.has(folder)) rows.set(entry, folder);
    }
    return rows;
  }

  #move(picked: readonly Picked[], folder: string, nameOf: (path: string) => string): void {
    const origins = new Map<string, string>();
    for (const [entry, from] of this.#entriesIn(picked)) {
      const to = inside(folder, nameOf(from));
      if (to === from) continue;
      entry.move(this.#draft, { path: to + entry.path.slice(from.length), from, to });
      if (to.startsWith(`${from}/`)) throw failure('move-into-itself', { path: from });
      if (!origins.has(to)) origins.set(this.#claim(to), from);
      if (origins.get(to) !== from) throw failure('name-taken', { path: to });
    }
    this.#checkFolder(folder);
    this.#keepParents(picked);
  }

  /** A folder that is only implied by its contents would vanish with the last of them. */
  #keepParents(picked: readonly Picked[]): void {
    const staying = foldersOf(
      this.#entries.flatMap((entry) => {
        const entryEdit = this.#draft.entryEdits.get(entry);
        if (entryEdit?.kind === 'moved') return { type: entry.type, path: entryEdit.path };
        return entryEdit?.kind === 'removed' ? [] : entry;
      }),
    );
    const leaving = picked.filter((row) => row.kind === 'folder').map(({ path }) => `${path}/`);
    for (const parent of new Set(picked.map(({ path }) => parentOf(path)))) {
      const isLeaving = leaving.some((folder) => `${parent}/`.startsWith(folder));
      if (parent !== '' && !staying.has(parent) && !isLeaving) this.#draft.add(newFolder(parent));
    }
  }

  /** An archive is changed wholly or not at all, so an input that cannot be read stops the edit. */
  async #walk(inputs: readonly string[], filter: InputFilter = {}): Promise<readonly DiskItem[]> {
    const { items } = await walk(inputs, { ...filter, own: [this.#realPath] }, this.#job);
    const [unreadable] = this.#job.failures;
    if (unreadable) throw new ProblemError(unreadable);
    return items;
  }

  async #update(entry: Entry, file: string): Promise<void> {
    const [item] = await this.#walk([file]);
    if (item?.type !== 'file') throw failure('not-a-file', { path: file });
    entry.replace(this.#draft, { ...item, path: entry.path, mode: entry.mode });
    this.made.push(entry.path);
  }

  async #add({ folder, inputs, onConflict, keepClutter, gitignore }: Addition): Promise<void> {
    this.#checkFolder(folder);
    const items = await this.#walk(inputs, { keepClutter, gitignore });
    const incoming = new Set(items.map((item) => compose(inside(folder, item.path))));
    const isTaken = (path: string): boolean => this.#index.has(path) || incoming.has(compose(path));
    /** Where each added folder ended up; a skipped one is absent. */
    const targetFolders = new Map([['', folder]]);

    let skipped = 0;
    for (const item of items) {
      const isFolder = item.type === 'directory';
      const parent = targetFolders.get(parentOf(item.path));
      const path =
        parent === undefined
          ? undefined
          : await this.#put(item, inside(parent, posix.basename(item.path)), onConflict, isTaken);
      if (path === undefined) {
        if (!isFolder) skipped++;
        continue;
      }
      incoming.add(compose(path));
      if (isFolder) targetFolders.set(item.path, path);
      if (parent === folder) this.made.push(path);
    }
    this.#job.notices.push(...countedNotice('taken-left-out', skipped));
  }

  /** Returns the path that the item gets, or `undefined` if it is skipped. Two folders merge. */
  async #put(
    item: DiskItem,
    wanted: string,
    onConflict: Addition['onConflict'],
    isTaken: (path: string) => boolean,
  ): Promise<string | undefined> {
    const isFolder = item.type === 'directory';
    const merged = isFolder ? this.#index.folderAt(wanted) : undefined;
    if (merged !== undefined) return merged;
    let path = wanted;
    if (this.#index.has(wanted)) {
      const [old] = this.#index.filesAt(wanted);
      const choice = await onConflict({
        path,
        existing: { isFolder: !old, size: old?.size, modified: old?.modified },
        incoming: { isFolder, size: item.type === 'file' ? item.size : undefined, modified: item.modified },
      });
      if (choice === 'skip') return undefined;
      if (choice === 'replace' && old) {
        old.replace(this.#draft, { ...item, path: old.path });
        return old.path;
      }
      path = freePath(wanted, isFolder, isTaken);
      this.#job.notices.push({ code: 'renamed-taken', path: wanted, detail: posix.basename(path) });
    }
    this.#draft.add({ ...item, path });
    return path;
  }
}
