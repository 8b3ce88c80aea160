import { failure } from '../../errors';
import { NO_BYTES, type Chunks } from '../../io/chunks';

/** How much a decoder gathers before it yields. */
export const OUTPUT_CHUNK = 1 << 20;

/** A decoder's input: chunks of any size, read by length. */
export class LzInput {
  readonly #chunks: AsyncIterator<Buffer>;
  #held: Buffer = NO_BYTES;

  constructor(chunks: Chunks) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** The unread bytes at hand: at least `length` of them, unless the input ends first. */
  async peek(length: number): Promise<Buffer> {
    const parts = this.#held.length > 0 ? [this.#held] : [];
    let total = this.#held.length;
    while (total < length) {
      const next = await this.#chunks.next();
      if (next.done) break;
      parts.push(next.value);
      total += next.value.length;
    }
    this.#held = parts.length > 1 ? Buffer.concat(parts) : (parts[0] ?? NO_BYTES);
    return this.#held;
  }

  /** Moves past bytes that `peek` returned. */
  consume(length: number): void {
    this.#held = this.#held.subarray(length);
  }

  /** The next `length` bytes, or fewer if the input ends first. */
  async readUpTo(length: number): Promise<Buffer> {
    const bytes = (await this.peek(length)).subarray(0, length);
    this.consume(length);
    return bytes;
  }

  async read(length: number): Promise<Buffer> {
    const bytes = await this.readUpTo(length);
    if (bytes.length < length) throw failure('truncated');
    return bytes;
  }

  async readUInt32(): Promise<number> {
    return (await this.read(4)).readUInt32LE();
  }

  async skip(length: number): Promise<void> {
    for (let left = length; left > 0; left -= OUTPUT_CHUNK) await this.read(Math.min(left, OUTPUT_CHUNK));
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

/** Runs a decoder over chunks, and lets go of them however it ends. */
export async function* decodeWith(chunks: Chunks, decode: (input: LzInput) => Chunks): Chunks {
  const input = new LzInput(chunks);
  try {
    yield* decode(input);
  } finally {
    await input.close();
  }
}

/**
 * Judges the bytes found in place of a member's magic. Junk after the last member is harmless, but
 * a cut or nearly right magic means that a member was lost.
 */
export function checkEnd(found: Buffer, magic: string, isFirst: boolean): void {
  const matches = found.filter((byte, at) => byte === magic.charCodeAt(at)).length;
  if (matches === found.length && (matches > 0 || isFirst)) throw failure('truncated');
  if (isFirst || matches >= 2) throw failure('damaged');
}
