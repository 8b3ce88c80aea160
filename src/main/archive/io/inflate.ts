import type { Transform } from 'node:stream';
import { constants, createInflateRaw, type Zlib } from 'node:zlib';
import { CHUNK_SIZE } from './range';
import { readAhead } from './read-ahead';
import type { ByteSource } from './source';

const CAREFUL_INPUT = 128;

type CreateInflater = () => Transform & Zlib;

/** A cut stream just ends early. */
const rawDeflate: CreateInflater = () =>
  createInflateRaw({ chunkSize: CHUNK_SIZE, finishFlush: constants.Z_SYNC_FLUSH });

/** Inflates one stream on the thread pool: raw deflate, or another that Node's zlib reads. */
export class Inflation {
  /** Where the input stopped: the end of the stream, or of the last piece that inflated well. */
  position: number;
  readonly #source: ByteSource;
  readonly #start: number;
  readonly #end: number;
  readonly #createInflater: CreateInflater;

  constructor(
    source: ByteSource,
    start: number,
    end: number = source.size,
    createInflater: CreateInflater = rawDeflate,
  ) {
    this.#createInflater = createInflater;
    this.#source = source;
    this.#start = this.position = start;
    this.#end = Math.min(end, source.size);
  }

  /** From `carefulFrom` on, input is fed in small pieces, since zlib drops the output of a failing one. */
  async *chunks(carefulFrom: number = Infinity): AsyncGenerator<Buffer> {
    const inflater = this.#createInflater();
    let next = this.#start;
    const feed = (error?: Error | null): void => {
      if (error || inflater.destroyed) return;
      this.position = this.#start + inflater.bytesWritten;
      if (next >= this.#end || this.position < next) return void inflater.end();
      try {
        // Pieces start small and grow, because a gzip file may be thousands of short streams.
        const piece = next >= carefulFrom ? CAREFUL_INPUT : Math.min(CHUNK_SIZE, next - this.#start + 65_536);
        const input = this.#source.read(next, Math.min(piece, this.#end - next));
        next += input.length;
        inflater.write(input, feed);
      } catch (readError) {
        inflater.destroy(readError instanceof Error ? readError : undefined);
      }
    };
    feed();
    yield* readAhead(inflater);
    this.position = this.#start + inflater.bytesWritten;
  }
}
