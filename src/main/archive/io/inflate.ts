import type { Transform } from 'node:stream';
import { constants, createInflateRaw, type Zlib } from 'node:zlib';
import { nativeInflater } from '../codecs/isal';
import { StreamDecoding, type StreamDecoder } from '../codecs/stream-decoder';
import { failure } from '../errors';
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
  readonly #createInflater: CreateInflater;

  constructor(source: ByteSource, start: number, createInflater: CreateInflater = rawDeflate) {
    this.#createInflater = createInflater;
    this.#source = source;
    this.#start = this.position = start;
  }

  /** Damage takes some of the output before it with it. */
  chunks(): AsyncGenerator<Buffer> {
    const inflater = this.#createInflater === rawDeflate ? nativeInflater() : undefined;
    return inflater ? this.#byLibrary(inflater) : this.#byZlib(Infinity);
  }

  /** Inflates from the start again, and in small pieces from where `chunks` met damage, to lose little. */
  carefulChunks(): AsyncGenerator<Buffer> {
    return this.#byZlib(this.position);
  }

  async *#byLibrary(inflater: StreamDecoder): AsyncGenerator<Buffer> {
    const stream = new StreamDecoding(inflater, this.#source, this.#start);
    yield* stream.chunks();
    this.position = stream.position;
    if (stream.outcome === 'refused') throw failure('damaged');
  }

  async *#byZlib(carefulFrom: number): AsyncGenerator<Buffer> {
    const inflater = this.#createInflater();
    let next = this.#start;
    const feed = (error?: Error | null): void => {
      if (error || inflater.destroyed) return;
      this.position = this.#start + inflater.bytesWritten;
      if (next >= this.#source.size || this.position < next) return void inflater.end();
      try {
        // Pieces start small and grow, because a gzip file may be thousands of short streams.
        const piece = Math.min(CHUNK_SIZE, next - this.#start + 65_536, carefulFrom - next);
        const input = this.#source.read(next, Math.max(piece, CAREFUL_INPUT));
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
