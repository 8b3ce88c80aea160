import { ByteReader } from '../../io/byte-reader';
import type { Chunks } from '../../io/chunks';
import type { Decoding } from '../format';

/** How much a decoder gathers before it yields. */
export const OUTPUT_CHUNK = 1 << 20;

/** The next `length` bytes, or fewer if the input ends first. */
export async function takeUpTo(input: ByteReader, length: number): Promise<Buffer> {
  return input.take((await input.peek(length)).length);
}

/** Runs a decoder over chunks, and lets go of them however it ends. Returns how many bytes it used. */
export async function* decodeWith(chunks: Chunks, decode: (input: ByteReader) => Chunks): Decoding {
  const input = ByteReader.ofChunks(chunks);
  try {
    yield* decode(input);
    return input.position;
  } finally {
    await input.close();
  }
}
