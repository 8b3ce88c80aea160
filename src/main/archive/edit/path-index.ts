import type { Entry } from '../archive';
import { foldersOf } from '../create/unique-paths';
import { compose } from '../reading/paths';

/** The files and folders of an archive by path. Paths that differ only in how accents are stored are one. */
export class PathIndex {
  readonly #folders: Map<string, string>;
  readonly #files: Map<string, Entry> = new Map();
  readonly #earlierAtPath: Map<Entry, Entry> = new Map();

  constructor(entries: readonly Entry[]) {
    this.#folders = new Map([...foldersOf(entries)].map((path) => [compose(path), path]));
    for (const entry of entries) {
      if (entry.type === 'directory') continue;
      const key = compose(entry.path);
      const earlier = this.#files.get(key);
      if (earlier) this.#earlierAtPath.set(entry, earlier);
      this.#files.set(key, entry);
    }
  }

  /** The folder's path as the archive spells it, if it has such a folder. */
  folderAt(path: string): string | undefined {
    return this.#folders.get(compose(path));
  }

  /** The files at this path, last stored first. If any match without normalising accents, only those. */
  filesAt(path: string): Entry[] {
    const files: Entry[] = [];
    for (let file = this.#files.get(compose(path)); file; file = this.#earlierAtPath.get(file))
      files.push(file);
    const exact = files.filter((file) => file.path === path);
    return exact.length > 0 ? exact : files;
  }

  has(path: string): boolean {
    return this.#folders.has(compose(path)) || this.#files.has(compose(path));
  }
}
