import { failure } from '../../errors';
import { Inflation } from '../../io/inflate';
import { readRange } from '../../io/range';
import type { Source } from '../../io/source';
import { Verifier } from '../../reading/sink';
import type { ZipEntry } from './entry';
import { LOCAL_HEADER_LENGTH, localHeaderLength, METHOD, WRAP } from './record';

const MAX_DEFLATE_RATIO = 1032;

/** Streams an entry that is too large for a batch. zlib runs on the thread pool meanwhile. */
export async function* readLargeEntry(
  source: Source,
  entry: ZipEntry,
  sizesWrap: boolean,
): AsyncGenerator<Buffer> {
  const headerLength = localHeaderLength(source.read(entry.offset, LOCAL_HEADER_LENGTH), 0);
  if (headerLength === undefined) throw failure('damaged');
  const start = entry.offset + headerLength;
  const end = start + entry.packedSize;
  if (end > source.size) throw failure('truncated');

  // macOS states only the low 32 bits of a size.
  const mayBeLarger =
    (sizesWrap || entry.isFromMacOs) && entry.packedSize * MAX_DEFLATE_RATIO > entry.size + WRAP;
  const verifier = new Verifier({ size: mayBeLarger ? undefined : entry.size, crc32: entry.crc32 });
  const chunks =
    entry.methodCode === METHOD.stored
      ? readRange(source, start, end)
      : new Inflation(source, start, end).chunks();
  for await (const chunk of chunks) {
    verifier.add(chunk);
    yield chunk;
  }
  if ((verifier.size - entry.size) % WRAP !== 0) throw failure('wrong-size');
  verifier.finish();
}
