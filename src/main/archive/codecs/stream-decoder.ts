import { setImmediate } from 'node:timers/promises';
import { reusedBuffer, type Allocate } from '../io/buffers';
import { chunkPool, shortened } from '../io/chunk-pool';
import { NO_BYTES } from '../io/chunks';
import type { ByteSource } from '../io/source';

export type Outcome = 'unfinished' | 'ended' | 'refused';

export interface Step {
  readonly read: number;
  readonly written: number;
  readonly outcome: Outcome;
}

/** A library's decoder, which keeps its state from step to step. */
export interface StreamDecoder {
  /** How much input and output a step is best given. */
  readonly stepSize: number;
  /** Decodes until the input is used up, the output is full or the stream ends. */
  step(input: Buffer, output: Buffer): Promise<Step>;
  close(): void;
}

/** zstd and lz4 both answer a step with how much more input they want, or with a negative error. */
export const outcomeOfHint = (hint: number): Outcome =>
  hint < 0 ? 'refused' : hint === 0 ? 'ended' : 'unfinished';

/** Buffers start at this size and grow, because many streams are short or only peeked at. */
const FIRST_SIZE = 65_536;
/** Small files hold up the reader and large ones the decoder. A lead evens that out. */
const MOST_AHEAD = 8 * 1024 * 1024;

/** Drives a decoder over a source, which it reads once and in order. */
export class StreamDecoding {
  /** Where the input stopped: the end of the stream, or of the last step that went well. */
  position: number;
  /** Still `unfinished` after the last chunk if the stream is cut. */
  outcome: Outcome = 'unfinished';
  readonly #decoder: StreamDecoder;
  readonly #source: ByteSource;
  readonly #startsFrame: (position: number) => boolean;
  readonly #inputRoom: Allocate;
  readonly #outputRoom: Allocate = chunkPool();
  #input: Buffer = NO_BYTES;
  #size: number = FIRST_SIZE;
  #isOver: boolean = false;
  #isAbandoned: boolean = false;

  /** Where a frame ends, `startsFrame` says whether the decoder goes on with another. */
  constructor(
    decoder: StreamDecoder,
    source: ByteSource,
    start: number,
    startsFrame: (position: number) => boolean = () => false,
  ) {
    this.#decoder = decoder;
    this.#inputRoom = reusedBuffer(decoder.stepSize);
    this.#source = source;
    this.position = start;
    this.#startsFrame = startsFrame;
  }

  /** Chunks are decoded while earlier ones are used. A refused step's output is lost. */
  async *chunks(): AsyncGenerator<Buffer> {
    let last = this.#nextChunk();
    const ahead = [last];
    try {
      for (let chunk, used = 0; (chunk = await ahead.shift()); used += chunk.length) {
        // The lead grows with use, so that a peek does not set off all of it.
        while (ahead.length * this.#decoder.stepSize <= Math.min(used, MOST_AHEAD)) {
          ahead.push((last = last.then(() => this.#nextChunk())));
          last.catch(() => undefined); // Thrown when its turn comes.
        }
        yield chunk;
        // Only a turn of the event loop lets a finished step start the next.
        if (ahead.length > 1) await setImmediate();
      }
    } finally {
      this.#isAbandoned = true;
      await last.catch(() => undefined);
      this.#decoder.close();
    }
  }

  async #nextChunk(): Promise<Buffer | undefined> {
    if (this.#isOver || this.#isAbandoned) return undefined;
    const output = this.#outputRoom(this.#size);
    if (this.#input.length === 0) this.#input = this.#source.read(this.position, this.#size, this.#inputRoom);
    this.#size = Math.min(this.#size * 4, this.#decoder.stepSize);
    let length = 0;
    do length += await this.#step(output.subarray(length));
    while (!this.#isOver && this.#input.length > 0 && length < output.length / 2);
    return shortened(output, length);
  }

  async #step(output: Buffer): Promise<number> {
    const { read, written, outcome } = await this.#decoder.step(this.#input, output);
    this.outcome = outcome;
    if (outcome === 'refused') {
      this.#isOver = true;
      return 0;
    }
    this.position += read;
    this.#input = this.#input.subarray(read);
    this.#isOver = outcome === 'ended' ? !this.#startsFrame(this.position) : read + written === 0;
    return written;
  }
}
