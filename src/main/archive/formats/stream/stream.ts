import { throwIfCancelled } from '../../errors';
import { ByteReader } from '../../io/byte-reader';
import type { Chunks } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import type { Source } from '../../io/source';
import type { Compression } from '../format';

/** The decoded bytes of a file, which can be read from the start any number of times. */
export class Stream {
  /** The decoder met bytes after the last stream, and cannot tell junk from a damaged next one. */
  endsInJunk: boolean = false;
  readonly #source: Source;
  readonly #start: number;
  readonly #compression: Compression | undefined;
  /** The reader that was peeked at. The first pass goes on with it rather than start a second decoder. */
  #primed: { readonly reader: ByteReader; readonly stopper: AbortController } | undefined;

  constructor(source: Source, start: number, compression: Compression | undefined) {
    this.#source = source;
    this.#start = start;
    this.#compression = compression;
  }

  get isCompressed(): boolean {
    return this.#compression !== undefined;
  }

  peek(length: number): Promise<Buffer> {
    const stopper = new AbortController();
    this.#primed ??= { reader: this.#newReader(stopper.signal), stopper };
    return this.#primed.reader.peek(length);
  }

  open(signal: AbortSignal): ByteReader {
    const primed = this.#primed;
    this.#primed = undefined;
    if (!primed) return this.#newReader(signal);
    signal.addEventListener('abort', () => primed.stopper.abort());
    return primed.reader;
  }

  /** Zero where an outside decoder reads the file and cannot tell. */
  fractionRead(reader: ByteReader): number {
    return (this.isCompressed ? this.#source.lastPosition : reader.position) / this.#source.size;
  }

  async close(): Promise<void> {
    this.#primed?.stopper.abort();
    await this.#primed?.reader.close();
  }

  async *#decode(compression: Compression, signal: AbortSignal): Chunks {
    this.endsInJunk = (yield* compression.decode(this.#source, this.#start, signal)) < this.#source.size;
  }

  #newReader(signal: AbortSignal): ByteReader {
    return this.#compression
      ? ByteReader.ofChunks(cancellable(this.#decode(this.#compression, signal), signal))
      : ByteReader.ofSource(this.#source, this.#start, signal);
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
