import { throwIfCancelled } from '../../errors';
import { ByteReader } from '../../io/byte-reader';
import type { Chunks } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import type { Source } from '../../io/source';
import { skipPadding } from '../../reading/byte-ledger';
import type { Compression } from '../format';

const SIGNATURE_LENGTH = 32;

/** The decoded bytes of a file, which can be read from the start any number of times. */
export class Stream {
  readonly start: number;
  /** Where its last member ends in the source, once a reader has decoded all of it. */
  #decodedEnd: number | undefined;
  readonly source: Source;
  readonly compression: Compression | undefined;
  /** The reader that was peeked at. The first pass goes on with it rather than start a second decoder. */
  #primed: { readonly reader: ByteReader; readonly stopper: AbortController } | undefined;

  constructor(source: Source, start: number, compression: Compression | undefined) {
    this.source = source;
    this.start = start;
    this.compression = compression;
  }

  get isCompressed(): boolean {
    return this.compression !== undefined;
  }

  async peek(length: number, signal: AbortSignal | undefined): Promise<Buffer> {
    throwIfCancelled(signal);
    const stopper = this.#primed?.stopper ?? new AbortController();
    this.#primed ??= { reader: this.#newReader(stopper.signal), stopper };
    const stop = (): void => stopper.abort();
    signal?.addEventListener('abort', stop);
    try {
      return await this.#primed.reader.peek(length);
    } finally {
      signal?.removeEventListener('abort', stop);
    }
  }

  open(signal: AbortSignal): ByteReader {
    const primed = this.#primed;
    this.#primed = undefined;
    if (!primed) return this.#newReader(signal);
    signal.addEventListener('abort', () => primed.stopper.abort());
    return primed.reader;
  }

  /** How far into the source a reader has come that is done with it. Unknown if the decoder failed. */
  endFor(reader: ByteReader): number | undefined {
    return this.isCompressed ? this.#decodedEnd : this.start + reader.position;
  }

  /** Zero where an outside decoder reads the file and cannot tell. */
  fractionRead(reader: ByteReader): number {
    return (this.isCompressed ? this.source.lastPosition : this.start + reader.position) / this.source.size;
  }

  async close(): Promise<void> {
    const primed = this.#primed;
    this.#primed = undefined;
    primed?.stopper.abort();
    await primed?.reader.close();
  }

  /** Members may have padding between them, as when each was written to a tape. */
  async *#decode(compression: Compression, signal: AbortSignal): Chunks {
    let next = this.start;
    let end: number;
    do {
      end = yield* compression.decode(this.source, next, signal);
      next = await skipPadding(this.source, end, signal);
    } while (next > end && compression.recognises(this.source.read(next, SIGNATURE_LENGTH)));
    this.#decodedEnd = end;
  }

  #newReader(signal: AbortSignal): ByteReader {
    return this.compression
      ? ByteReader.ofChunks(cancellable(this.#decode(this.compression, signal), signal))
      : ByteReader.ofSource(this.source, this.start, signal);
  }
}

async function* cancellable(chunks: Chunks, signal: AbortSignal): AsyncGenerator<Buffer> {
  const pacer = new Pacer();
  for await (const chunk of chunks) {
    yield chunk;
    if (pacer.isDue()) await pacer.rest();
    throwIfCancelled(signal);
  }
}
