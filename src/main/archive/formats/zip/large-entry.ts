import { failure, ProblemError } from '../../errors';
import { chunkPool } from '../../io/chunk-pool';
import { Inflation } from '../../io/inflate';
import { readRange } from '../../io/range';
import type { Source } from '../../io/source';
import { Verifier } from '../../reading/sink';
import { problemInEntry } from './ciphers/decryption';
import type { ZipEntry } from './entry';
import { PackedData } from './packed-data';
import { METHOD, WRAP } from './record';

const MAX_DEFLATE_RATIO = 1032;

/** Streams an entry that is too large for a batch. It is inflated on the thread pool meanwhile. */
export async function* readLargeEntry(
  source: Source,
  entry: ZipEntry,
  sizesWrap: boolean,
  password: Buffer | undefined,
): AsyncGenerator<Buffer> {
  const data = new PackedData(source, entry, password);
  // macOS states only the low 32 bits of a size.
  const mayBeLarger =
    (sizesWrap || entry.isFromMacOs) && entry.packedSize * MAX_DEFLATE_RATIO > entry.size + WRAP;
  const verifier = new Verifier({ size: mayBeLarger ? undefined : entry.size, crc32: entry.crc32 });
  const chunks =
    entry.methodCode === METHOD.stored
      ? readRange(data, 0, data.size, chunkPool())
      : new Inflation(data, 0).chunks();
  try {
    for await (const chunk of chunks) {
      verifier.add(chunk);
      yield chunk;
    }
    if ((verifier.size - entry.size) % WRAP !== 0) throw failure('wrong-size');
    verifier.finish();
    data.finish();
  } catch (error) {
    throw new ProblemError(problemInEntry(error, entry.cipher));
  }
}
