import { failure, throwIfCancelled } from '../errors';
import { reusedBuffer } from './buffers';
import { giveBack, isPooled } from './chunk-pool';
import { NO_BYTES, type Chunks } from './chunks';
import { Pacer } from './pacer';
import { CHUNK_SIZE } from './range';
import type { Source } from './source';

/** What is read from a file when less is wanted. It takes in the next headers too, if the files are small. */
const LEAST_READ = 32 * 1024;

/** Where a reader's bytes come from. */
interface Supply {
  /** The next bytes, at least one unless the input is over. `wanted` and `isLent` are hints. */
  next(wanted: number, isLent?: boolean): Promise<Buffer | undefined>;
  /** The same, where that takes no waiting. */
  nextAtOnce?(wanted: number): Buffer | undefined;
  /** Whether the bytes that it gave last will be written over. */
  reuses(bytes: Buffer): boolean;
  /** Moves ahead without reading, by as much of `count` as it can. */
  jump(count: number): number;
  close(): Promise<unknown>;
}

/**
 * Reads a container front to back, from a plain file or a decoder. The `AtOnce` methods are synchronous,
 * which saves a small entry a dozen promises. When one cannot answer, call its async counterpart. `lend`,
 * `lendAtOnce` and `lookAtOnce` do not copy, so their result is valid only until the next call.
 */
export class ByteReader {
  position: number = 0;
  #buffer: Buffer = NO_BYTES;
  #used: number = 0;
  #isReused: boolean = false;
  readonly #supply: Supply;

  private constructor(supply: Supply) {
    this.#supply = supply;
  }

  static ofChunks(chunks: Chunks): ByteReader {
    const iterator = chunks[Symbol.asyncIterator]();
    // A generator throws once and then looks finished; a peek must not swallow the error.
    let last: Promise<IteratorResult<Buffer, unknown>> | undefined;
    return new ByteReader({
      async next() {
        const step = await (last ??= iterator.next());
        last = undefined;
        return step.done ? undefined : step.value;
      },
      reuses: isPooled,
      jump: () => 0,
      close: async () => iterator.return?.(),
    });
  }

  static ofSource(source: Source, start: number, signal: AbortSignal): ByteReader {
    const pacer = new Pacer();
    const room = reusedBuffer(CHUNK_SIZE);
    let position = start;
    let isInRoom = false;
    function read(wanted: number, isLent: boolean = false): Buffer | undefined {
      const length = Math.min(Math.max(wanted, LEAST_READ), CHUNK_SIZE);
      isInRoom = isLent || length === LEAST_READ;
      const bytes = source.read(position, length, isInRoom ? room : undefined);
      position += bytes.length;
      return bytes.length > 0 ? bytes : undefined;
    }
    return new ByteReader({
      nextAtOnce: read,
      reuses: () => isInRoom,
      async next(wanted, isLent) {
        if (pacer.isDue()) await pacer.rest();
        throwIfCancelled(signal);
        return read(wanted, isLent);
      },
      jump(count) {
        const distance = Math.min(count, source.size - position);
        position += distance;
        return distance;
      },
      close: () => Promise.resolve(),
    });
  }

  /** Up to `length` bytes without consuming them; fewer only at the end of the input. */
  async peek(length: number): Promise<Buffer> {
    while (this.#buffer.length - this.#used < length) {
      const left = this.#toKeep(this.#buffer.subarray(this.#used));
      this.#moveOnTo(left, false);
      const more = await this.#supply.next(length);
      if (!more) break;
      if (left.length === 0) this.#moveOnTo(more);
      else {
        this.#moveOnTo(Buffer.concat([left, more]), false);
        giveBack(more);
      }
    }
    return this.#toKeep(this.#buffer.subarray(this.#used, this.#used + length));
  }

  /** Lends exactly `length` bytes without consuming them, if they are to be had without waiting. */
  lookAtOnce(length: number): Buffer | undefined {
    if (this.#used === this.#buffer.length) this.#moveOnTo(this.#supply.nextAtOnce?.(length) ?? NO_BYTES);
    const end = this.#used + length;
    return end <= this.#buffer.length ? this.#buffer.subarray(this.#used, end) : undefined;
  }

  /** Exactly `length` bytes, if they are to be had without waiting. */
  takeAtOnce(length: number): Buffer | undefined {
    const bytes = this.lendAtOnce(length);
    return bytes && this.#toKeep(bytes);
  }

  lendAtOnce(length: number): Buffer | undefined {
    const bytes = this.lookAtOnce(length);
    if (bytes) this.skipAtOnce(this.position + length);
    return bytes;
  }

  /** Exactly `length` bytes. */
  async take(length: number): Promise<Buffer> {
    const first = await this.some(length);
    if (first.length === length) return first;
    const parts = [first];
    for (let missing = length - first.length; missing > 0;) {
      const part = await this.some(missing);
      if (part.length === 0) throw failure('truncated');
      parts.push(part);
      missing -= part.length;
    }
    return Buffer.concat(parts, length);
  }

  /** Whatever is at hand, up to `limit` bytes. Empty only at the end of the input. */
  async some(limit: number): Promise<Buffer> {
    return this.#toKeep(await this.#upTo(limit, false));
  }

  lend(limit: number): Promise<Buffer> {
    return this.#upTo(limit, true);
  }

  async #upTo(limit: number, isLent: boolean): Promise<Buffer> {
    while (limit > 0 && this.#used === this.#buffer.length) {
      const more = await this.#supply.next(limit, isLent);
      if (!more) return NO_BYTES;
      this.#moveOnTo(more);
    }
    const bytes = this.#buffer.subarray(this.#used, this.#used + limit);
    this.#used += bytes.length;
    this.position += bytes.length;
    return bytes;
  }

  /** Moves towards `position` as far as takes no waiting, and says whether it is there. */
  skipAtOnce(position: number): boolean {
    if (this.position >= position) return true;
    const buffered = Math.min(position - this.position, this.#buffer.length - this.#used);
    this.#used += buffered;
    this.position += buffered;
    if (this.position < position) this.position += this.#supply.jump(position - this.position);
    return this.position === position;
  }

  async skipTo(position: number): Promise<void> {
    while (!this.skipAtOnce(position)) if ((await this.peek(1)).length === 0) throw failure('truncated');
  }

  /** Reads to the end, which is where a decoder checks its checksum. */
  async drain(): Promise<void> {
    this.position += this.#supply.jump(Infinity);
    while ((await this.lend(Infinity)).length > 0);
  }

  async close(): Promise<void> {
    await this.#supply.close();
  }

  #moveOnTo(buffer: Buffer, isReused: boolean = this.#supply.reuses(buffer)): void {
    giveBack(this.#buffer);
    this.#isReused = isReused;
    this.#buffer = buffer;
    this.#used = 0;
  }

  #toKeep(bytes: Buffer): Buffer {
    return this.#isReused ? Buffer.from(bytes) : bytes;
  }
}
