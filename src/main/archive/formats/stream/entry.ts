import type { EntryType } from '../../../../shared/entry';
import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { hole, NO_BYTES } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import { BaseEntry, type EntryOwner } from '../../reading/base-entry';
import type { Sink } from '../../reading/sink';
import type { Extent, Member } from './member';
import type { Stream } from './stream';

export interface Relations {
  readonly hardLinkTo: StreamEntry | undefined;
  readonly supersedes: StreamEntry | undefined;
}

/** An entry of a tar, a cpio or a lone compressed file: a range of the decoded stream. */
export class StreamEntry extends BaseEntry<StreamEntry> {
  protected readonly storedType: EntryType;
  size: number | undefined;
  readonly mode: number | undefined;
  readonly modified: number | undefined;
  readonly stream: Stream;
  readonly offset: number;
  /** Fields that few entries have, kept in one object to save memory. */
  readonly #rare: (Relations & Pick<Member, 'symlinkTo' | 'extents' | 'byteSum'>) | undefined;

  constructor(
    owner: EntryOwner<StreamEntry>,
    stream: Stream,
    member: Member,
    { hardLinkTo, supersedes }: Relations,
  ) {
    super(owner);
    const { extents, byteSum } = member;
    // A hard link to a symbolic link is one more such link.
    const symlinkTo = member.symlinkTo ?? (hardLinkTo && hardLinkTo.#rare?.symlinkTo);
    this.storedType = hardLinkTo?.type ?? member.type;
    this.size = symlinkTo?.length ?? hardLinkTo?.size ?? member.size;
    this.mode = member.mode;
    this.modified = member.modified;
    this.stream = stream;
    this.offset = member.offset;
    if ((hardLinkTo ?? supersedes ?? symlinkTo ?? extents ?? byteSum) !== undefined) {
      const original = this.type === 'file' ? (hardLinkTo?.hardLinkTo ?? hardLinkTo) : undefined;
      this.#rare = { hardLinkTo: original, supersedes, symlinkTo, extents, byteSum };
    }
  }

  get packedSize(): undefined {
    return undefined;
  }

  get method(): string | undefined {
    return this.#rare?.extents && 'Sparse';
  }

  get crc32(): undefined {
    return undefined;
  }

  get encrypted(): boolean {
    return false;
  }

  override get hardLinkTo(): StreamEntry | undefined {
    return this.#rare?.hardLinkTo;
  }

  override get supersedes(): StreamEntry | undefined {
    return this.#rare?.supersedes;
  }

  override get sizeOnDisk(): number {
    return this.#rare?.extents?.reduce((sum, { length }) => sum + length, 0) ?? super.sizeOnDisk;
  }

  /** Where its contents lie in the source, if they do so in one piece and need no decoding or check. */
  get storedAt(): number | undefined {
    return this.#isVerbatim && !this.stream.isCompressed ? this.stream.start + this.offset : undefined;
  }

  protected get self(): this {
    return this;
  }

  protected override get inlineContents(): Buffer | undefined {
    const target = this.#rare?.symlinkTo;
    if (target !== undefined) return Buffer.from(target, 'latin1');
    return this.size === 0 ? NO_BYTES : undefined;
  }

  /** Delivers its bytes and settles the sink. It rejects as well if the stream itself has failed. */
  copy(reader: ByteReader, sink: Sink): Promise<void> | void {
    // Most entries lie within what a decoder has just given.
    const isNext = this.stream.isCompressed && this.#isVerbatim && reader.position === this.offset;
    const bytes =
      isNext &&
      this.size !== undefined &&
      (sink.file ? reader.lendAtOnce(this.size) : reader.takeAtOnce(this.size));
    if (!bytes) return this.#copyInPieces(reader, sink);
    if (sink.file) return sink.file.writeWhole(bytes);
    const held = sink.write(bytes);
    return held ? held.then(() => sink.end()) : sink.end();
  }

  get #isVerbatim(): boolean {
    return !this.#rare?.extents && this.#rare?.byteSum === undefined;
  }

  async #copyInPieces(reader: ByteReader, sink: Sink): Promise<void> {
    const size = this.size ?? Infinity;
    const extents: readonly Extent[] = this.#rare?.extents ?? [{ offset: 0, length: size }];
    const byteSum = this.#rare?.byteSum;
    let [written, sum] = [0, 0];
    try {
      if (reader.position < this.offset) await reader.skipTo(this.offset);
      for (const { offset, length } of extents) {
        if (offset > written) await writeHole(offset - written, sink);
        for (written = offset; written < offset + length && !sink.closed;) {
          const left = offset + length - written;
          const chunk = await (sink.keepsNothing ? reader.lend(left) : reader.some(left));
          if (chunk.length === 0 && size === Infinity) return sink.end();
          if (chunk.length === 0) throw failure('truncated');
          if (byteSum !== undefined) sum = chunk.reduce((total, byte) => (total + byte) >>> 0, sum);
          written += chunk.length;
          const held = sink.write(chunk);
          if (held) await held;
        }
      }
      if (size > written) await writeHole(size - written, sink);
      if (sum === (byteSum ?? 0)) sink.end();
      else sink.fail(failure('bad-checksum'));
    } catch (error) {
      sink.fail(error);
      throw error;
    }
  }
}

async function writeHole(length: number, sink: Sink): Promise<void> {
  const pacer = new Pacer();
  for (const zeros of hole(length)) {
    if (sink.closed) return;
    await sink.write(zeros);
    if (pacer.isDue()) await pacer.rest();
  }
}
