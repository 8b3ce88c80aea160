import { createHash, getHashes } from 'node:crypto';
import { pipeline } from 'node:stream/promises';
import { createInflate } from 'node:zlib';
import { failure } from '../../errors';
import type { Chunks } from '../../io/chunks';
import { readRange } from '../../io/range';
import type { Source } from '../../io/source';
import { compressionOf } from '../compressions';

/** A file's bytes in the heap. */
export interface Data {
  readonly start: number;
  readonly packedSize: number;
  readonly size: number;
  /** `gzip` (which means zlib here), `bzip2`, `xz` or `lzma`; none if stored. */
  readonly method: string | undefined;
  readonly checksum: { readonly algorithm: string; readonly hex: string } | undefined;
}

function inflate(packed: Chunks): Chunks {
  const inflater = createInflate({ chunkSize: 1 << 16 });
  // A failure reaches whoever reads the inflater.
  pipeline(packed, inflater).catch(() => undefined);
  return inflater;
}

/** A stream decoder would run on into the next file's bytes. */
async function* firstBytes(chunks: Chunks, size: number): Chunks {
  let left = size;
  for await (const chunk of chunks) {
    yield chunk.subarray(0, left);
    if ((left -= chunk.length) <= 0) return;
  }
}

function decode(source: Source, { start, packedSize, size, method }: Data, signal: AbortSignal): Chunks {
  if (start + packedSize > source.size) throw failure('truncated');
  if (method === undefined) return readRange(source, start, start + packedSize);
  if (method === 'gzip') return inflate(readRange(source, start, start + packedSize));
  const compression = compressionOf(source.read(start, 32));
  if (!compression) throw failure('damaged');
  return firstBytes(compression.decode(source, start, signal), size);
}

export async function* readData(source: Source, data: Data, signal: AbortSignal): Chunks {
  const { checksum } = data;
  const hash =
    checksum && getHashes().includes(checksum.algorithm) ? createHash(checksum.algorithm) : undefined;
  for await (const chunk of decode(source, data, signal)) {
    hash?.update(chunk);
    yield chunk;
  }
  if (hash && hash.digest('hex') !== checksum?.hex) throw failure('bad-checksum');
}
