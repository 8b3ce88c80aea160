import { reusedBuffer } from './buffers';
import { NO_BYTES } from './chunks';
import type { ByteSource, Source } from './source';

const WINDOW = 32 * 1024;

/** Answers short reads that lie near each other, such as of a tar's headers, from one longer read. */
export function withWindow(source: Source): ByteSource {
  const room = reusedBuffer(WINDOW);
  let window = NO_BYTES;
  let start = 0;
  return {
    size: source.size,
    read(position, length, allocate) {
      if (length > WINDOW / 4) return source.read(position, length, allocate);
      if (position < start || position + length > start + window.length) {
        window = NO_BYTES; // A failed read may have overwritten part of it.
        window = source.read(position, WINDOW, room);
        start = position;
      }
      const bytes = Buffer.allocUnsafe(Math.min(length, start + window.length - position));
      window.copy(bytes, 0, position - start);
      return bytes;
    },
  };
}
