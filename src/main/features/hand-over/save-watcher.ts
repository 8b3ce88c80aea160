import { mkdirSync, statSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { saveText } from '../../../shared/text/hand-over';
import { nameTags } from '../../../shared/text/name-tags';
import type { AppWindow } from '../../app/app-window';
import { taggedName } from '../../archive/disk/free-name';
import type { JobOutcome } from '../../jobs/job';
import { keepCopy, type KeptCopy } from './kept-copy';
import { filesFolderOf, isSettled, pollFiles, versionOf, type StagedFiles } from './staged-files';
import type { Staging } from './staging';
import { documentsFolder } from './staging-area';

/** Replaces the entry at `path` in the window's archive with `file`, as a job. */
export type UpdateEntry = (window: AppWindow, path: string, file: string) => Promise<JobOutcome | undefined>;

/**
 * Follows the files of a staging that other programs were given, so that no save to one is lost. It
 * polls, which also sees the saves that replace a file, in a tree of any depth on any system.
 */
export class SaveWatcher {
  readonly #window: AppWindow;
  readonly #staging: Staging;
  readonly #updateEntry: UpdateEntry;
  readonly #offered: Map<string, string | undefined> = new Map();
  readonly #copies: Map<string, KeptCopy> = new Map();

  constructor(window: AppWindow, staging: Staging, updateEntry: UpdateEntry) {
    this.#window = window;
    this.#staging = staging;
    this.#updateEntry = updateEntry;
  }

  /** Offers to update the window's archive at each save, until the staging is released. */
  async run(): Promise<void> {
    for await (const files of pollFiles(filesFolderOf(this.#staging.folder))) {
      if (this.#staging.released.aborted) return;
      const saved = this.#savedAmong(files);
      this.#staging.isEdited ||= saved.length > 0;
      if (saved.length > 0 && !this.#window.board.isBusy) await this.#offer(saved);
    }
  }

  #savedAmong(files: StagedFiles): string[] {
    return [...this.#staging.originals].flatMap(([path, { version }]) => {
      const stats = files.get(path);
      return stats && isSettled(stats) && versionOf(stats) !== (this.#offered.get(path) ?? version)
        ? path
        : [];
    });
  }

  async #offer(saved: readonly string[]): Promise<void> {
    const { originals, released } = this.#staging;
    const updatable = saved.filter((path) => originals.get(path)?.entryPath !== undefined);
    const wantsUpdate = await this.#askToUpdate(updatable);
    const others: string[] = [];
    for (const path of saved) {
      if (released.aborted) return;
      const version = this.#versionOf(path);
      this.#offered.set(path, version);
      const entryPath = wantsUpdate ? originals.get(path)?.entryPath : undefined;
      const update = entryPath && (await this.#updateEntry(this.#window, entryPath, this.#fileAt(path)));
      if (update && !update.failures?.length) this.#secured(path, version);
      else others.push(path);
    }
    await this.#keepSeparately(others);
  }

  async #askToUpdate(paths: readonly string[]): Promise<boolean> {
    const { state } = this.#window.archive;
    const [first] = paths;
    if (first === undefined || state.status !== 'open') return false;
    if (!state.summary.isEditable) return false;
    const question = {
      title: saveText.saved(posix.basename(first), paths.length),
      message: saveText.savedMessage(state.summary.name, paths.length),
      choices: [saveText.update],
      cancelLabel: saveText.keepSeparately,
    };
    return this.#window.board.confirm(question, this.#staging.released);
  }

  async #keepSeparately(paths: readonly string[]): Promise<void> {
    const [first] = paths;
    if (first === undefined || this.#staging.released.aborted) return;
    const [name, count] = [posix.basename(first), paths.length];
    const { isEncrypted } = this.#staging.facts;
    const besideArchive = dirname(this.#window.archive.path);
    const retry = (): Promise<void> => this.#keepSeparately(paths);
    const options = { title: saveText.keeping(name, count), failed: saveText.notKept(name, count), retry };
    await this.#window.board.run(options, async () => {
      const results: string[] = [];
      for (const path of paths) {
        results.push(await this.#copyInto(besideArchive, path).catch(() => this.#copyIntoDocuments(path)));
      }
      return {
        summary: saveText.kept(basename(results[0] ?? name), count),
        results,
        notices: results.map((path) => ({ code: isEncrypted ? 'edit-kept-decrypted' : 'edit-kept', path })),
        isWarning: isEncrypted,
      };
    });
  }

  #copyIntoDocuments(path: string): Promise<string> {
    mkdirSync(documentsFolder(), { recursive: true });
    return this.#copyInto(documentsFolder(), path);
  }

  async #copyInto(folder: string, path: string): Promise<string> {
    const version = this.#versionOf(path);
    const copy = await keepCopy(this.#fileAt(path), {
      folder,
      name: taggedName(posix.basename(path), false, nameTags.edited),
      isPrivate: this.#staging.facts.isEncrypted,
      earlier: this.#copies.get(path),
    });
    this.#copies.set(path, copy);
    this.#secured(path, version);
    return copy.path;
  }

  /**
   * Records that this version is safe, unless the file was saved again while it was read: the copy could
   * then be of either version.
   */
  #secured(path: string, version: string | undefined): void {
    if (version !== undefined && version === this.#versionOf(path)) this.#staging.markSecured(path, version);
  }

  #fileAt(path: string): string {
    return join(filesFolderOf(this.#staging.folder), path);
  }

  #versionOf(path: string): string | undefined {
    const stats = statSync(this.#fileAt(path), { throwIfNoEntry: false });
    return stats && versionOf(stats);
  }
}
