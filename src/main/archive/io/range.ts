import type { Allocate } from './buffers';
import { Pacer } from './pacer';
import type { ByteSource } from './source';

export const CHUNK_SIZE = 1024 * 1024;
/** Small enough to stay in the processor's cache between a read and a write. */
export const CACHED_PIECE = 256 * 1024;

/** The bytes from `start` up to `end`, or up to the end of the source if that comes first. */
export async function* readRange(
  source: ByteSource,
  start: number,
  end: number = source.size,
  allocate?: Allocate,
): AsyncGenerator<Buffer> {
  const pacer = new Pacer();
  for (let position = start; position < Math.min(end, source.size); position += CHUNK_SIZE) {
    yield source.read(position, Math.min(CHUNK_SIZE, end - position), allocate);
    if (pacer.isDue()) await pacer.rest();
  }
}
