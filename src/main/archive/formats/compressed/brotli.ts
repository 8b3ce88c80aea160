import { createBrotliDecompress } from 'node:zlib';
import { errorCode, failure } from '../../errors';
import { Inflation } from '../../io/inflate';
import { CHUNK_SIZE } from '../../io/range';
import type { Source } from '../../io/source';
import type { Decoding } from '../format';

/** Decodes a `.br` file. It has no checksum, so not all damage shows. */
export async function* decodeBrotli(source: Source, start: number): Decoding {
  const stream = new Inflation(source, start, () => createBrotliDecompress({ chunkSize: CHUNK_SIZE }));
  try {
    yield* stream.chunks();
  } catch (error) {
    throw errorCode(error)?.startsWith('ERR__ERROR_') ? failure('damaged') : error;
  }
  return stream.position;
}
