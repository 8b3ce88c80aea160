import { failure } from '../../errors';
import { ByteReader } from '../../io/byte-reader';
import type { Chunks } from '../../io/chunks';

/** How much a decoder gathers before it yields. */
export const OUTPUT_CHUNK = 1 << 20;

/** How much input a decoder that has no blocks looks at in one go. */
export const INPUT_CHUNK = 1 << 16;

/** The next `length` bytes, or fewer if the input ends first. */
export async function takeUpTo(input: ByteReader, length: number): Promise<Buffer> {
  return input.take((await input.peek(length)).length);
}

/** Runs a decoder over chunks, and lets go of them however it ends. */
export async function* decodeWith(chunks: Chunks, decode: (input: ByteReader) => Chunks): Chunks {
  const input = ByteReader.ofChunks(chunks);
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
