import type { EntryType } from '../../../shared/entry';
import type { Draft, Entry, Extraction, EntryEdit, Move } from '../archive';
import type { DiskItem } from '../create/items';
import { failure } from '../errors';
import { collect } from '../io/chunks';
import { LIMITS } from '../limits';
import { cleanPath } from './paths';
import { Pipe } from './pipe';
import type { Sink } from './sink';

/** What an entry needs from the archive it belongs to. */
export interface EntryOwner<E> {
  request(entry: E, sink: Sink, forLink?: boolean): void;
  decodeLinkTarget(bytes: Buffer): Promise<string>;
  readonly editor: { entryEditsIn(draft: Draft): Map<E, EntryEdit> | undefined } | undefined;
}

/** What entries of all formats share. `E` is the format's own entry type. */
export abstract class BaseEntry<E extends BaseEntry<E>> implements Entry {
  path: string = '';
  climbedOut: boolean = false;
  index: number = 0;
  readonly #owner: EntryOwner<E>;
  #isFolder: boolean = false;

  /** The type that the format states. */
  protected abstract readonly storedType: EntryType;
  abstract readonly size: number | undefined;
  abstract readonly packedSize: number | undefined;
  abstract readonly modified: number | undefined;
  abstract readonly mode: number | undefined;
  abstract readonly method: string | undefined;
  abstract readonly crc32: number | undefined;
  abstract readonly encrypted: boolean;
  protected abstract get self(): E;

  constructor(owner: EntryOwner<E>) {
    this.#owner = owner;
  }

  get kind(): 'entry' {
    return 'entry';
  }

  get type(): EntryType {
    return this.#isFolder ? 'directory' : this.storedType;
  }

  get hardLinkTo(): E | undefined {
    return undefined;
  }

  get supersedes(): E | undefined {
    return undefined;
  }

  get sizeOnDisk(): number {
    return this.hardLinkTo ? 0 : (this.size ?? 0);
  }

  /** Contents that the listing already gave, such as the target of a link in a tar. */
  protected get inlineContents(): Buffer | undefined {
    return undefined;
  }

  /** Takes the decoded name as it was stored. */
  setName(name: string): void {
    const { path, climbedOut } = cleanPath(name);
    this.path = path;
    this.climbedOut = climbedOut;
  }

  /** For an empty entry that the format calls a file, though it stands for a folder. */
  markAsFolder(): void {
    this.#isFolder = true;
  }

  extract(into: Extraction): Promise<void> {
    return into.place(this, (sink) => this.#request(sink));
  }

  open(signal?: AbortSignal): AsyncIterable<Buffer> {
    const pipe = new Pipe(this.path, signal);
    this.#request(pipe);
    return pipe;
  }

  async readLink(signal?: AbortSignal): Promise<string> {
    const target = this.inlineContents ?? (await collect(this.open(signal), LIMITS.linkLength + 1));
    if (target.length > LIMITS.linkLength) {
      throw failure('link-past-limit', { path: this.path, detail: String(LIMITS.linkLength) });
    }
    return this.#owner.decodeLinkTarget(target);
  }

  remove(from: Draft): void {
    this.#note(from, { kind: 'removed' });
  }

  move(within: Draft, move: Move): void {
    this.#note(within, { kind: 'moved', ...move });
  }

  replace(within: Draft, item: DiskItem): void {
    this.#note(within, { kind: 'replaced', item });
  }

  #note(draft: Draft, entryEdit: EntryEdit): void {
    const entryEdits = this.#owner.editor?.entryEditsIn(draft);
    if (!entryEdits) throw failure('foreign-entry', { path: this.path });
    entryEdits.set(this.self, entryEdit);
  }

  #request(sink: Sink): void {
    const inline = this.inlineContents;
    if (inline) void Promise.resolve(sink.write(inline)).then(() => sink.end());
    else if (this.type === 'directory' || this.type === 'special') sink.end();
    else this.#owner.request(this.hardLinkTo ?? this.self, sink, this.hardLinkTo !== undefined);
  }
}

const FILE_KINDS: Readonly<Record<number, EntryType>> = {
  0o01: 'special',
  0o02: 'special',
  0o04: 'directory',
  0o06: 'special',
  0o12: 'symlink',
  0o14: 'special',
};

/** The type that a Unix `st_mode` states. */
export const typeOfMode = (mode: number): EntryType => FILE_KINDS[(mode >> 12) & 0o17] ?? 'file';
