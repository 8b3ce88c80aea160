import type { EntryFacts, NameEncoding } from '../../shared/entry';
import type { Problem } from '../../shared/problem';
import type { WritableType } from '../../shared/writing';
import type { DiskItem } from './create/items';
import type { WriteJob } from './create/job';
import type { Sink } from './reading/sink';

/**
 * One file, folder or link of an archive. It knows its own archive, so callers never ask what kind it is.
 *
 * All `extract()` and `open()` calls made in one synchronous run are served by one pass, in stored
 * order. So make the calls first and await afterwards, or use `visitEntries`, which does.
 */
export interface Entry extends EntryFacts {
  /** Distinguishes an entry from a folder node, in trees that hold both. */
  readonly kind: 'entry';
  /** Its position among all stored records, listed or not. */
  readonly index: number;
  /** The entry whose contents this hard link shares. `open()` yields those contents. */
  readonly hardLinkTo: Entry | undefined;
  /** The earlier copy of this path that this one overrides, as in a tar that was appended to. */
  readonly supersedes: Entry | undefined;
  /** The stored name climbed out with `..`; `path` is where it is kept instead. */
  readonly climbedOut: boolean;
  /** The disk space it needs: less than `size` for a sparse file, none for a hard link. */
  readonly sizeOnDisk: number;

  /** Settles when the entry is written to the work folder or has failed. Failures go to the extraction's report. */
  extract(into: Extraction): Promise<void>;

  /**
   * The contents, checked against the stated size and checksum: iteration throws a `ProblemError`
   * rather than end on wrong bytes. The pass waits for its readers, so read the entries of one pass
   * concurrently or in stored order. Leave the loop or abort to give one up.
   */
  open(signal?: AbortSignal): AsyncIterable<Buffer>;

  /** Where a symbolic link points. Served like `open()`. */
  readLink(signal?: AbortSignal): Promise<string>;

  /** `remove`, `move` and `replace` record a change in a draft. A draft of another archive is refused. */
  remove(from: Draft): void;
  move(within: Draft, move: Move): void;
  replace(within: Draft, item: DiskItem): void;
}

/**
 * An entry's new `path`. `from` and `to` are the old and new paths of what the user moved: it, or a
 * folder above it.
 */
export interface Move {
  readonly path: string;
  readonly from: string;
  readonly to: string;
}

/** The change that a draft records for one entry. */
export type EntryEdit =
  | { readonly kind: 'removed' }
  | ({ readonly kind: 'moved' } & Move)
  | { readonly kind: 'replaced'; readonly item: DiskItem };

/** The planned changes to an archive. Entries that it does not mention stay as they are stored. */
export interface Draft {
  readonly entryEdits: ReadonlyMap<Entry, EntryEdit>;
  readonly added: readonly DiskItem[];
  add(item: DiskItem): void;
  /** Makes the file `output` as the archive with these changes. The original is only read. */
  write(output: string, job: WriteJob): Promise<void>;
}

/** Hands out drafts. Only an archive that can be edited has one. */
export interface Editor {
  readonly type: WritableType;
  newDraft(): Draft;
}

/** What entries extract themselves into. */
export interface Extraction {
  /** `request` asks the entry's own archive to deliver its bytes to a sink. */
  place(entry: Entry, request: (sink: Sink) => void): Promise<void>;
}

export interface ArchiveInfo {
  /** The file that was asked for, absolute. */
  readonly path: string;
  /** The file's name without its archive and volume extensions. */
  readonly baseName: string;
  /** What its file would be called if it were not in parts. */
  readonly wholeName: string;
  /** An ID from `fileTypes`, such as `zip` or `tar.gz`. */
  readonly type: string;
  readonly label: string;
  /** Every file of the set, in order; one for most archives. */
  readonly volumes: readonly string[];
  /** The name of the part that is missing if the data proves to be cut short. */
  readonly nextVolume: string | undefined;
  /** The bytes of all volumes together. */
  readonly packedSize: number;
  /** Reaching an entry costs a pass over others, so a job should ask for all it needs at once. */
  readonly sequential: boolean;
  /** It has no directory: `scan()` decodes all of it, as for a compressed tar. */
  readonly listsByDecoding: boolean;
  /** Its files lie between their headers as they are, as in a plain tar, so they need at most `packedSize`. */
  readonly isUncompressedStream: boolean;
  /** Even the listing needs the password. */
  readonly namesEncrypted: boolean;
  readonly comment: string | undefined;
  /** It was opened with `keepMacMetadata`. */
  readonly keepsMacMetadata: boolean;
}

/** Follows a scan, to show an archive before all of it is listed. */
export interface ScanWatcher {
  /**
   * Gets some of the entries early, each once its path is final. Only the scan's result tells the others, and
   * which of these were superseded or were empty files that stand for folders. Reading one may wait until then.
   */
  onEntry(entry: Entry): void;
  /** The format can already tell that the entries do not all lie in one folder. */
  onSeveralTopItems(): void;
}

export interface ScanOptions {
  /**
   * Called for each entry as it is found, also for one that a later copy will supersede. An entry
   * that is opened or extracted during the call is served by the pass that found it. A returned
   * promise holds the scan back, so it must not wait for that entry's own data.
   */
  readonly visit?: (entry: Entry) => Promise<void> | void;
  readonly watcher?: ScanWatcher;
  readonly signal?: AbortSignal | undefined;
}

export interface Archive {
  readonly info: ArchiveInfo;
  /** Damage to the archive as a whole, complete after `scan()`. With any, no job is a success. */
  readonly damage: readonly Problem[];
  /** Notices about the archive as a whole. They do not fail a job. */
  readonly notices: readonly Problem[];
  /** Those of `info.volumes` that the format really read from, complete after `scan()`. */
  readonly consumedVolumes: readonly string[];
  /** Set after `scan()` if any name needed a legacy encoding. */
  readonly nameEncoding: NameEncoding | undefined;
  /** The password that unlocked it, once one has. */
  readonly password: string | undefined;
  /** The entries, if they are known without reading further. */
  readonly entries: readonly Entry[] | undefined;
  /** The macOS metadata that `entries` leaves out, complete after `scan()`. */
  readonly hidden: readonly Entry[];
  /** Set if this archive can be changed. `scan()` takes it away on finding data that a change would drop. */
  readonly editor: Editor | undefined;
  /** How far a running `scan()` has come, from 0 to 1. */
  readonly scanned: number;

  /** The entries in stored order, without superseded ones. The archive is read for this only once. */
  scan(options?: ScanOptions): Promise<readonly Entry[]>;
  /** Re-reads legacy names in place: the same entries get new paths. `undefined` returns to the guess. */
  readNamesAs(encoding: string | undefined): Promise<void>;
  /** Throws `archive-changed` if a volume was changed, replaced or removed since it was opened. */
  assertUnchanged(): void;
  /** Stops running passes and frees descriptors, processes and cached data. */
  close(): Promise<void>;
}

export interface PasswordSource {
  /** Tried before the user is asked. */
  readonly known?: readonly string[];
  /** Resolve to `undefined` to give up. */
  readonly ask?: (question: { readonly wasWrong: boolean }) => Promise<string | undefined>;
  readonly onAccepted?: (password: string) => void;
}

export interface OpenOptions {
  readonly passwords?: PasswordSource | undefined;
  /** The encoding of names that do not state theirs; guessed by default. */
  readonly encoding?: string | undefined;
  /** The user's locale, such as `ja-JP`: a hint for that guess. The system's by default. */
  readonly locale?: string | undefined;
  /** Keep macOS's AppleDouble files, which are otherwise neither listed nor extracted. */
  readonly keepMacMetadata?: boolean;
  /** For browsing: keep what a sequential pass decodes near the wanted entries in a bounded cache. */
  readonly cacheNeighbours?: boolean;
  /** Every entry is about to be read, so decoders may start while the archive is still being listed. */
  readonly readsAll?: boolean;
  readonly signal?: AbortSignal | undefined;
}
