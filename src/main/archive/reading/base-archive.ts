import type { NameEncoding } from '../../../shared/entry';
import type { Problem } from '../../../shared/problem';
import type { WritableType } from '../../../shared/writing';
import type { Archive, ArchiveInfo, OpenOptions, ScanOptions, ScanWatcher } from '../archive';
import { ArchiveEditor, type Rewrite } from '../edit/archive-editor';
import { failure, throwIfCancelled } from '../errors';
import { Pacer } from '../io/pacer';
import type { Source } from '../io/source';
import { LIMITS } from '../limits';
import type { VolumeSet } from '../volumes/by-name';
import type { BaseEntry, EntryOwner } from './base-entry';
import { ByteLedger } from './byte-ledger';
import type { PasswordFinder } from './password-finder';
import type { NameDecoder } from './name-decoder';
import { isEmptyFile, markUnstatedFolders } from './folders';
import { MacMetadataFinder, mayBeMacMetadata } from './mac-metadata';
import { RequestQueue } from './request-queue';
import type { Request, Sink } from './sink';
import { PathStyle } from './path-style';

/** A solid archive up to this size is decoded quickly enough to look into files while it is listed. */
const QUICKLY_DECODED = 8 * 1024 * 1024;

/** What a format is given to open an archive with. */
export interface OpenContext {
  readonly source: Source;
  readonly volumes: VolumeSet;
  readonly names: NameDecoder;
  readonly passwords: PasswordFinder;
  readonly options: OpenOptions;
  /** The ID of the type that the file's name suggests. It decides only where the content cannot. */
  readonly typeByName: string | undefined;
  /** The part of the archive's info that does not depend on its format. */
  readonly file: Pick<ArchiveInfo, 'path' | 'baseName' | 'volumes' | 'packedSize'>;
}

export type FormatInfo = Pick<ArchiveInfo, 'type' | 'label' | 'sequential'> &
  Partial<Pick<ArchiveInfo, 'listsByDecoding' | 'isUncompressedStream' | 'namesEncrypted' | 'comment'>>;

/** What archives of all formats share. A format lists its entries and serves a pass. */
export abstract class BaseArchive<E extends BaseEntry<E>> implements Archive, EntryOwner<E> {
  info: ArchiveInfo;
  readonly damage: Problem[] = [];
  readonly notices: Problem[] = [];
  entries: readonly E[] | undefined;
  hidden: readonly E[] = [];
  editor: ArchiveEditor<E> | undefined;
  scanned: number = 0;
  protected readonly context: OpenContext;
  /** `list` enters here every range of the source that it can explain. */
  protected ledger: ByteLedger;
  /** Whether an edit carries over, or else mentions, the bytes that were not read. */
  protected readonly editKeepsUnread: boolean = false;
  protected readonly pathStyle: PathStyle = new PathStyle();
  /** That of the running scan. */
  protected watcher: ScanWatcher | undefined;
  readonly #queue: RequestQueue<E> = new RequestQueue((requests, signal) =>
    this.#serveChecked(requests, signal),
  );
  readonly #lifetime: AbortController = new AbortController();
  #scanning: Promise<unknown> = Promise.resolve();
  #found: E[] = [];

  constructor(context: OpenContext, format: FormatInfo) {
    this.context = context;
    this.ledger = new ByteLedger(context.source);
    this.info = {
      ...context.file,
      wholeName: context.volumes.wholeName,
      nextVolume: context.volumes.gap?.name ?? context.volumes.next,
      keepsMacMetadata: context.options.keepMacMetadata === true,
      listsByDecoding: false,
      isUncompressedStream: false,
      namesEncrypted: false,
      comment: undefined,
      ...format,
    };
  }

  /**
   * Finds the entries and passes each to `add`. A format that reads as it lists may hand an entry
   * to `visit` at once; the others are visited when all names are decoded.
   */
  protected abstract list(signal: AbortSignal, visit: (entry: E) => Promise<void> | void): Promise<void>;

  /** Settles every request's sink. They come in stored order, one for each entry. */
  protected abstract serve(requests: readonly Request<E>[], signal: AbortSignal): Promise<void>;

  get nameEncoding(): NameEncoding | undefined {
    return this.context.names.encoding;
  }

  get password(): string | undefined {
    return this.context.passwords.password;
  }

  get consumedVolumes(): readonly string[] {
    return this.ledger.consumedVolumes();
  }

  async scan(options: ScanOptions = {}): Promise<readonly E[]> {
    const { visit, signal } = options;
    /** By the entry's index. */
    const visited: boolean[] = [];
    const listing = this.#scanning.then(() => this.entries ?? this.#listOnce(visited, options));
    this.#scanning = listing.catch(() => undefined);
    const entries = await listing;
    if (!visit) return entries;

    // Yielding to the event loop between visits would split their requests into many passes.
    const pacer = this.info.sequential ? undefined : new Pacer();
    for (const entry of visited.length > 0 ? entries.filter(({ index }) => !visited[index]) : entries) {
      const held = visit(entry);
      if (held) await held;
      if (pacer?.isDue()) await pacer.rest();
      throwIfCancelled(signal);
    }
    return entries;
  }

  async readNamesAs(encoding: string | undefined): Promise<void> {
    this.context.names.choose(encoding);
    await this.context.names.decodeAll();
    this.pathStyle.settleAll(this.entries ?? []);
  }

  request(entry: E, sink: Sink, forLink: boolean = false): void {
    this.#queue.add(entry, sink, forLink);
  }

  async decodeLinkTarget(bytes: Buffer): Promise<string> {
    return this.pathStyle.linkTarget(await this.context.names.decodeText(bytes));
  }

  assertUnchanged(): void {
    this.context.source.assertUnchanged();
  }

  async close(): Promise<void> {
    this.#lifetime.abort();
    await Promise.all([this.#queue.close(), this.#scanning]);
    await this.stopReading();
    this.context.source.close();
  }

  /** For a format that may still read the source after its scans and passes have ended. */
  protected stopReading(): Promise<void> {
    return Promise.resolve();
  }

  /** A set of volumes stays read-only, because several files cannot be swapped in at once. */
  protected allowEditing(type: WritableType, rewrite: Rewrite<E>): void {
    if (this.info.volumes.length === 1) this.editor = new ArchiveEditor(type, rewrite);
  }

  protected add(entry: E): void {
    entry.index = this.#found.length;
    if (this.#found.push(entry) > LIMITS.entries)
      throw failure('too-many-entries', { detail: String(LIMITS.entries) });
  }

  /** Tells the watcher of an entry whose name is decoded, if it is sure to be listed under that path. */
  protected announce(entry: E): void {
    if (!this.watcher || entry.path.length > LIMITS.pathDepth) return;
    if (this.pathStyle.settleEarly(entry) && !mayBeMacMetadata(entry) && this.#admit(entry))
      this.watcher.onEntry(entry);
  }

  /** Records damage. A cut in a numbered set means that its next part is missing. */
  protected noteDamage(problem: Problem): void {
    const next = this.info.nextVolume;
    const isGap = problem.code === 'damaged' && this.context.volumes.gap !== undefined;
    const cut = isGap || problem.code === 'truncated' || problem.code === 'salvaged';
    const noted: Problem = cut && next ? { code: 'missing-volume', detail: next } : problem;
    const isSame = (other: Problem): boolean =>
      other.code === noted.code && other.path === noted.path && other.detail === noted.detail;
    if (!this.damage.slice(-8).some(isSame)) this.damage.push(noted);
  }

  async #listOnce(visited: boolean[], { visit, watcher, signal: outer }: ScanOptions): Promise<readonly E[]> {
    if (this.#lifetime.signal.aborted) throw failure('archive-closed');
    const signal = outer ? AbortSignal.any([outer, this.#lifetime.signal]) : this.#lifetime.signal;
    this.#found = [];
    this.watcher = watcher;
    this.damage.length = 0;
    this.notices.length = 0;
    this.ledger = new ByteLedger(this.context.source);
    const metadata = this.info.keepsMacMetadata ? undefined : new MacMetadataFinder(signal);
    await this.list(signal, (entry) => {
      this.announce(entry);
      const isSettled = this.#isSettledEarly(entry);
      if (metadata?.inspect(entry) || !visit || !isSettled || !this.#admit(entry)) return;
      visited[entry.index] = true;
      return visit(entry);
    });
    await this.context.names.decodeAll();
    this.pathStyle.settleAll(this.#found);
    if (this.info.nextVolume && this.notices.some(({ code }) => code === 'no-end-mark'))
      this.noteDamage({ code: 'truncated' });
    // Damage already says that some bytes could not be read.
    const unread = this.damage.length === 0 ? await this.ledger.countUnread(signal, this.#ownSize()) : 0;
    if (unread > 0) this.notices.push({ code: 'unread-data', detail: String(unread) });
    if (unread > 0 && !this.editKeepsUnread) this.editor = undefined;

    const superseded = new Set<E>();
    for (const { supersedes } of this.#found) if (supersedes) superseded.add(supersedes);
    const admitted = this.#found.filter((entry) => !superseded.has(entry) && this.#admit(entry));
    markUnstatedFolders(admitted);
    if (metadata && (!this.info.sequential || this.info.packedSize <= QUICKLY_DECODED))
      for (const entry of admitted) metadata.inspect(entry);
    const entries = (await metadata?.without(admitted)) ?? admitted;
    throwIfCancelled(signal);
    const listed = entries !== admitted && new Set(entries);
    this.hidden = listed ? admitted.filter((entry) => !listed.has(entry)) : [];
    this.#found = [];
    this.scanned = 1;
    if (this.context.options.cacheNeighbours && this.info.sequential) this.#queue.cacheNeighboursIn(entries);
    return (this.entries = entries);
  }

  /**
   * The size to account for. If the archive ends exactly where a piece does, later numbered files are
   * not part of it.
   */
  #ownSize(): number {
    const { source, volumes, file } = this.context;
    if (volumes.kind !== 'cut') return source.size;
    const { end } = this.ledger;
    const isWhole =
      source.volumes.some(({ start }) => start === end) && this.consumedVolumes.includes(file.path);
    return isWhole ? end : source.size;
  }

  /** Whether nothing that comes later in the archive can change the entry's path, type or link target. */
  #isSettledEarly(entry: E): boolean {
    const isFinal = this.pathStyle.settleEarly(entry);
    // Empty files and links need no data from the pass, so they can wait. A later copy cannot: it must follow
    // the earlier one.
    const canWait = (isEmptyFile(entry) || entry.type === 'symlink') && !entry.supersedes;
    return isFinal && !canWait;
  }

  /** Whether the entry is listed. One with no name of its own is named after the archive. */
  #admit(entry: E): boolean {
    if (entry.path === '') {
      if (entry.type === 'directory') return false;
      entry.path = this.info.baseName;
    }
    const { path } = entry;
    const tooDeep = path.length > LIMITS.pathDepth && path.split('/').length > LIMITS.pathDepth;
    if (tooDeep || path.length > LIMITS.pathLength) {
      const detail = String(tooDeep ? LIMITS.pathDepth : LIMITS.pathLength);
      this.noteDamage({
        code: tooDeep ? 'nested-past-limit' : 'name-past-limit',
        path: `${path.slice(0, 80)}…`,
        detail,
      });
      return false;
    }
    return true;
  }

  async #serveChecked(requests: readonly Request<E>[], signal: AbortSignal): Promise<void> {
    this.assertUnchanged();
    await this.serve(requests, signal);
  }
}
