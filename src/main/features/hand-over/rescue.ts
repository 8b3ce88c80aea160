import { chmodSync, lstatSync, mkdirSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { freeName } from '../../archive/disk/free-name';
import { isDecrypted, recordHandover, type HandoverRecord } from './handover-record';
import { keepCopy, type KeptCopy } from './kept-copy';
import { leaveNote } from './rescue-notes';
import { filesFolderOf, isSettled, versionOf, type StagedFiles } from './staged-files';

/** Swap files, backups, half-made saves, and the lock files of office suites. */
const EDITOR_TEMP_FILES = /^\..*\.(sw[a-p]|kate-swp)$|~$|^\.~lock\.|^~\$|^\.goutputstream-|^\.DS_Store$/;
const OWNER_ONLY = 0o700;

export interface RescueFolders {
  /** Where the files go. */
  readonly edits: string;
  /** Where the notes go that tell the app about rescued files. */
  readonly notes: string;
}

function makePrivateFolder(root: string, path: string): string {
  mkdirSync(dirname(root), { recursive: true });
  mkdirSync(root, { recursive: true, mode: OWNER_ONLY });
  try {
    chmodSync(root, OWNER_ONLY);
  } catch {
    // This file system has no permissions. Rescuing the file matters more than keeping it private.
  }
  let folder = root;
  for (const name of path.split('/').slice(0, -1)) {
    const isTakenByFile = (candidate: string): boolean =>
      lstatSync(join(folder, candidate), { throwIfNoEntry: false })?.isDirectory() === false;
    folder = join(folder, freeName(name, true, isTakenByFile));
    mkdirSync(folder, { recursive: true, mode: OWNER_ONLY });
  }
  return folder;
}

/** Copies out what is saved into a staging that the app no longer watches, each change once. */
export class Rescue {
  readonly #staging: string;
  readonly #handover: HandoverRecord;
  readonly #rescueFolders: RescueFolders;
  readonly #secured: Map<string, string>;
  readonly #rescued: Map<string, KeptCopy>;

  constructor(staging: string, handover: HandoverRecord, rescueFolders: RescueFolders) {
    this.#staging = staging;
    this.#handover = handover;
    this.#rescueFolders = rescueFolders;
    this.#secured = new Map(handover.secured);
    this.#rescued = new Map(handover.rescued);
  }

  /** True if every change among these files is now safe. One that is still being saved waits for a later call. */
  async secure(files: StagedFiles): Promise<boolean> {
    const changed = [...files].filter(([path, stats]) => {
      const secured = this.#secured.get(path);
      return secured === undefined
        ? !EDITOR_TEMP_FILES.test(posix.basename(path))
        : secured !== versionOf(stats);
    });
    const settled = changed.filter(([, stats]) => isSettled(stats));
    try {
      for (const [path, stats] of settled) {
        await this.#rescue(path);
        this.#secured.set(path, versionOf(stats));
      }
    } finally {
      if (settled.length > 0) this.#record();
    }
    return settled.length === changed.length;
  }

  async #rescue(path: string): Promise<void> {
    const file = join(filesFolderOf(this.#staging), path);
    const earlier = this.#rescued.get(path);
    const tell = (where: string): void =>
      leaveNote(this.#rescueFolders.notes, { path: where, isDecrypted: isDecrypted(this.#staging) });
    try {
      const folder = makePrivateFolder(this.#rescueFolders.edits, path);
      const copy = await keepCopy(file, { folder, name: posix.basename(path), isPrivate: true, earlier });
      this.#rescued.set(path, copy);
      if (copy.path !== earlier?.path) tell(copy.path);
    } catch (error) {
      // A file that has vanished was an app's temporary file, and needs no rescue.
      if (!lstatSync(file, { throwIfNoEntry: false })) return;
      tell(file);
      throw error;
    }
  }

  #record(): void {
    recordHandover(this.#staging, {
      ...this.#handover,
      secured: [...this.#secured],
      rescued: [...this.#rescued],
    });
  }
}
