import * as v from 'valibot';
import { VersionedFile } from './versioned-file';

const MOST_KEPT = 12;

const schema = v.object({ archives: v.array(v.object({ path: v.string(), openedAt: v.number() })) });
type Contents = v.InferOutput<typeof schema>;

export type RecentArchive = Readonly<Contents['archives'][number]>;

export class RecentArchives {
  readonly file: VersionedFile<Contents>;

  /** For menus and windows that show the list. */
  onChange: (() => void) | undefined;

  constructor(path: string) {
    this.file = new VersionedFile(path, { schema, empty: { archives: [] } });
  }

  /** Newest first. */
  list(): readonly RecentArchive[] {
    return this.file.value.archives;
  }

  add(path: string): void {
    const archives = [{ path, openedAt: Date.now() }, ...this.#without(path)];
    this.#set(archives.slice(0, MOST_KEPT));
  }

  remove(path: string): void {
    this.#set(this.#without(path));
  }

  clear(): void {
    this.#set([]);
  }

  #set(archives: RecentArchive[]): void {
    void this.file.update({ archives });
    this.onChange?.();
  }

  #without(path: string): RecentArchive[] {
    return this.list().filter((archive) => archive.path !== path);
  }
}
