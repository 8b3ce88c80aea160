import { constants, copyFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { app } from 'electron';
import { editText } from '../../../shared/text/edit';
import { editableType } from '../../../shared/writing';
import type { AppWindow } from '../../app/app-window';
import { freeName, taggedName } from '../../archive/disk/free-name';
import type { JobOutcome } from '../../jobs/job';
import type { Session } from '../../session/session';

/** Replaces the entry at `path` in the window's archive with `file`, as a job. */
export type UpdateEntry = (window: AppWindow, path: string, file: string) => Promise<JobOutcome | undefined>;

export interface OpenedEntry {
  readonly updateEntry: UpdateEntry;
  /** Its path in the archive; unset if it lies in a nested one, which cannot be changed. */
  readonly entryPath: string | undefined;
  /** The copy that the other app was given. */
  readonly file: string;
  /** Called when the file as it is now is in the archive, or kept separately. */
  readonly onSecured?: () => void;
}

/** Polling also sees the saves that replace a file, and one look confirms that the last is complete. */
const LOOK_EVERY_MS = 400;

function versionOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
}

/** Follows one file that is open in another app, so that no save to it is lost. */
class SaveWatcher {
  readonly #window: AppWindow;
  readonly #session: Session;
  readonly #archivePath: string;
  readonly #opened: OpenedEntry;
  #offered: string | undefined;
  #seen: string | undefined;
  #isOffering: boolean = false;
  #copy: { readonly path: string; readonly version: string | undefined } | undefined;

  constructor(window: AppWindow, opened: OpenedEntry) {
    this.#window = window;
    this.#session = window.archive.session;
    this.#archivePath = window.archive.path;
    this.#opened = opened;
    this.#offered = versionOf(opened.file);
  }

  look(): void {
    const version = versionOf(this.#opened.file);
    const isSettled = version !== undefined && version === this.#seen;
    this.#seen = version;
    if (!isSettled || version === this.#offered || this.#isOffering || this.#window.board.isBusy) return;
    this.#isOffering = true;
    void this.#offer().finally(() => (this.#isOffering = false));
  }

  async #offer(): Promise<void> {
    const { entryPath: path, file } = this.#opened;
    const name = basename(file);
    const wantsUpdate = path !== undefined && (await this.#askToUpdate());
    if (!this.#session.isOpen) return;
    const version = (this.#offered = versionOf(file));
    if (wantsUpdate) {
      const update = await this.#opened.updateEntry(this.#window, path, file);
      if (update && !update.failures?.length) return this.#secured(version);
    }
    if (!this.#session.isOpen) return;
    await this.#window.board.run({ title: editText.keeping(name), failed: editText.notKept(name) }, () => {
      const copy = this.#keepCopy();
      return Promise.resolve({
        summary: editText.kept(basename(copy)),
        results: [copy],
        notices: [{ code: 'edit-kept', path: copy }],
      });
    });
  }

  #secured(version: string | undefined): void {
    if (version === versionOf(this.#opened.file)) this.#opened.onSecured?.();
  }

  async #askToUpdate(): Promise<boolean> {
    const { state } = this.#window.archive;
    if (state.status !== 'open' || !editableType(state.summary.type, state.summary.volumes.length))
      return false;
    const question = {
      title: editText.saved(basename(this.#opened.file)),
      message: editText.savedMessage(state.summary.name),
      choices: [editText.update],
      cancelLabel: editText.notNow,
    };
    return (await this.#window.board.choose(question, this.#session.ended)) !== undefined;
  }

  /** Beside the archive, or else among the user's documents. */
  #keepCopy(): string {
    try {
      return this.#copyInto(dirname(this.#archivePath));
    } catch {
      mkdirSync(app.getPath('documents'), { recursive: true });
      return this.#copyInto(app.getPath('documents'));
    }
  }

  #copyInto(folder: string): string {
    const { file } = this.#opened;
    const version = versionOf(file);
    const wanted = taggedName(basename(file), false, editText.editedTag);
    const path = join(
      folder,
      freeName(wanted, false, (name) => existsSync(join(folder, name))),
    );
    copyFileSync(file, path, constants.COPYFILE_EXCL);
    this.#secured(version);
    return this.#succeedEarlierCopy(path);
  }

  /** Many saves leave one copy, unless the user has touched it since. */
  #succeedEarlierCopy(copy: string): string {
    const earlier = this.#copy;
    const isUntouched =
      earlier && dirname(earlier.path) === dirname(copy) && versionOf(earlier.path) === earlier.version;
    if (isUntouched) renameSync(copy, earlier.path);
    const path = isUntouched ? earlier.path : copy;
    this.#copy = { path, version: versionOf(path) };
    return path;
  }
}

const watched = new Set<string>();

/** Offers to update the window's archive whenever the file is saved, until that archive is closed. */
export function watchOpenedEntry(window: AppWindow, opened: OpenedEntry): void {
  if (watched.has(opened.file)) return;
  const watcher = new SaveWatcher(window, opened);
  watched.add(opened.file);
  const timer = setInterval(() => watcher.look(), LOOK_EVERY_MS);
  window.archive.session.ended.addEventListener('abort', () => {
    clearInterval(timer);
    watched.delete(opened.file);
  });
}
