import { failure } from '../../errors';
import { CHUNK_SIZE } from '../../io/range';
import type { Source } from '../../io/source';

export function readExactly(source: Source, start: number, length: number): Buffer {
  if (length > 0 && start + length > source.size) throw failure('truncated');
  return source.read(start, length);
}

export function* readStored(source: Source, start: number, length: number): Generator<Buffer> {
  for (let done = 0; done < length; done += CHUNK_SIZE) {
    yield readExactly(source, start + done, Math.min(CHUNK_SIZE, length - done));
  }
}
