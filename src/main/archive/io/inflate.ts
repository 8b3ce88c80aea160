import { constants, createInflateRaw } from 'node:zlib';
import { CHUNK_SIZE } from './range';
import { readAhead } from './read-ahead';
import type { ByteSource } from './source';

const CAREFUL_INPUT = 128;

/** Inflates one raw deflate stream on the thread pool. A cut stream just ends early. */
export class Inflation {
  /** Where the input stopped: the end of the stream, or of the last piece that inflated well. */
  position: number;
  readonly #source: ByteSource;
  readonly #start: number;
  readonly #end: number;

  constructor(source: ByteSource, start: number, end: number = source.size) {
    this.#source = source;
    this.#start = this.position = start;
    this.#end = Math.min(end, source.size);
  }

  /** From `carefulFrom` on, input is fed in small pieces, since zlib drops the output of a failing one. */
  async *chunks(carefulFrom: number = Infinity): AsyncGenerator<Buffer> {
    const inflater = createInflateRaw({ chunkSize: CHUNK_SIZE, finishFlush: constants.Z_SYNC_FLUSH });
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
