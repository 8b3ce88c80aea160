import type { Entry } from '../archive';
import { foldersOf } from '../create/unique-paths';
import { compose } from '../reading/paths';

/** The files and folders of an archive by path. Paths that differ only in how accents are stored are one. */
export class PathIndex {
  readonly #folders: Map<string, string>;
  readonly #files: Map<string, Entry> = new Map();
  readonly #twins: Map<Entry, Entry> = new Map();

  constructor(entries: readonly Entry[]) {
    this.#folders = new Map([...foldersOf(entries)].map((path) => [compose(path), path]));
    for (const entry of entries) {
      if (entry.type === 'directory') continue;
      const key = compose(entry.path);
      const twin = this.#files.get(key);
      if (twin) this.#twins.set(entry, twin);
      this.#files.set(key, entry);
    }
  }

  /** The folder's path as the archive spells it, if it has such a folder. */
  folderAt(path: string): string | undefined {
    return this.#folders.get(compose(path));
  }

  /** The last comes first. Those that are spelled exactly so leave out the others. */
  filesAt(path: string): Entry[] {
    const files: Entry[] = [];
    for (let file = this.#files.get(compose(path)); file; file = this.#twins.get(file)) files.push(file);
    const exact = files.filter((file) => file.path === path);
    return exact.length > 0 ? exact : files;
  }

  has(path: string): boolean {
    return this.#folders.has(compose(path)) || this.#files.has(compose(path));
  }
}
