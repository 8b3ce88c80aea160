import { readFileSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import * as v from 'valibot';
import type { Problem } from '../../shared/problem';
import { removeFile } from '../archive/disk/remove';
import { renameItem } from '../archive/disk/rename';
import { decodeSavedText } from '../archive/encodings/saved-text';
import { errorCode, problemOf } from '../archive/errors';

type Contents = Readonly<Record<string, unknown>>;

/** Turns what a file holds into what the next version holds. It throws if that cannot be done. */
export type Migration = (contents: Contents) => Contents;

export interface FileFormat<T> {
  /** Oldest first: the first takes version 1 to 2. The format's version is one more than their number. */
  readonly migrations?: readonly Migration[];
  readonly schema: v.GenericSchema<unknown, T>;
  readonly empty: T;
}

interface Loaded<T> {
  value: T;
  /** Everything the file held, so that keys added by a later release survive a save. */
  readonly stored?: Contents;
  damaged?: boolean;
  /** Why the file must be left as it is. */
  readonly locked?: Problem;
}

const envelope = v.looseObject({ version: v.pipe(v.number(), v.integer(), v.minValue(1)) });

const versionOf = ({ migrations = [] }: FileFormat<unknown>): number => migrations.length + 1;

/**
 * A small JSON file that is replaced atomically. An older one is migrated as it is read, and changes
 * on disk with the first save. A damaged one is set aside before that save; one from a newer release,
 * or one that cannot be read, is never written.
 */
export class VersionedFile<T extends object> {
  readonly #path: string;
  readonly #format: FileFormat<T>;
  #loaded: Loaded<T> | undefined;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(path: string, format: FileFormat<T>) {
    this.#path = path;
    this.#format = format;
  }

  get value(): T {
    return (this.#loaded ??= this.#load()).value;
  }

  /** Takes effect at once. Never rejects: it resolves to the reason if the change was not saved. */
  update(change: Partial<T>): Promise<Problem | undefined> {
    const loaded = (this.#loaded ??= this.#load());
    loaded.value = { ...loaded.value, ...change };
    const saved = this.#saving.then(() => loaded.locked ?? this.#save(loaded));
    this.#saving = saved;
    return saved;
  }

  /** Resolves once every change made so far has been dealt with. */
  async settled(): Promise<void> {
    await this.#saving;
  }

  #load(): Loaded<T> {
    const { migrations = [], schema, empty } = this.#format;
    try {
      const { version, ...contents } = v.parse(
        envelope,
        JSON.parse(decodeSavedText(readFileSync(this.#path))),
      );
      if (version > versionOf(this.#format))
        return { value: empty, locked: { code: 'newer-store', path: this.#path } };
      const stored = migrations
        .slice(version - 1)
        .reduce<Contents>((older, migrate) => migrate(older), contents);
      return { value: v.parse(schema, stored), stored };
    } catch (error) {
      const code = errorCode(error);
      if (code === undefined) return { value: empty, damaged: true };
      return code === 'ENOENT' ? { value: empty } : { value: empty, locked: problemOf(error, this.#path) };
    }
  }

  async #save(loaded: Loaded<T>): Promise<Problem | undefined> {
    const draft = `${this.#path}.draft`;
    const contents = { ...loaded.stored, ...loaded.value, version: versionOf(this.#format) };
    try {
      await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 });
      await writeFile(draft, `${JSON.stringify(contents, null, 2)}\n`, { mode: 0o600, flush: true });
      if (loaded.damaged) await renameItem(this.#path, `${this.#path}.damaged-${Date.now()}`);
      loaded.damaged = false;
      await renameItem(draft, this.#path);
      return undefined;
    } catch (error) {
      await removeFile(draft).catch(() => undefined);
      return problemOf(error, this.#path);
    }
  }
}
