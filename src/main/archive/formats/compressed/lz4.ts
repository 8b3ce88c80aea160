import { nativeLz4Decoder } from '../../codecs/liblz4';
import { readRange } from '../../io/range';
import type { Source } from '../../io/source';
import type { Decoding } from '../format';
import { libraryDecoder } from './by-library';
import { MAGIC } from './signatures';

async function* decodePortably(source: Source, start: number): Decoding {
  const { decodeLz4Frames } = await import('./lz4-frames');
  return start + (yield* decodeLz4Frames(readRange(source, start)));
}

export const decodeLz4 = libraryDecoder(nativeLz4Decoder, [MAGIC.lz4, MAGIC.legacyLz4], decodePortably);
