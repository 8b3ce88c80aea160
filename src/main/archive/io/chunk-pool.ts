// Fresh memory costs about as much as decoding into it. So a receiver that has kept no part of a chunk
// can give it back to be used again. One that does not give it back simply owns it.
import type { Allocate } from './buffers';

/** The spare memory of the pool that each chunk came from. */
const pools = new WeakMap<Buffer, ArrayBufferLike[]>();

export function chunkPool(): Allocate {
  const spare: ArrayBufferLike[] = [];
  return (length) => {
    const memory = spare.pop();
    const chunk = memory?.byteLength === length ? Buffer.from(memory) : Buffer.allocUnsafeSlow(length);
    pools.set(chunk, spare);
    return chunk;
  };
}

/** The start of a chunk, which takes the place of all of it. */
export function shortened(chunk: Buffer, length: number): Buffer {
  const start = chunk.subarray(0, length);
  const pool = pools.get(chunk);
  if (pool) pools.set(start, pool);
  pools.delete(chunk);
  return start;
}

export const isPooled = (chunk: Buffer): boolean => pools.has(chunk);

/** Lets the chunk be written over. Does nothing with a part of one, or with one that is from no pool. */
export function giveBack(chunk: Buffer): void {
  pools.get(chunk)?.push(chunk.buffer);
  pools.delete(chunk);
}
