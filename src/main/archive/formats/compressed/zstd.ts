import { nativeZstdDecoder } from '../../codecs/libzstd';
import { startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import { libraryDecoder } from './by-library';
import { sevenZipDecoder } from './by-seven-zip';
import { isSkippableFrame, MAGIC } from './signatures';

const FLAG = { checksum: 0x04, singleSegment: 0x20 } as const;
const REPEATED_BYTE = 1;

function endOfFrame(source: Source, start: number, flags: number): number {
  const isSingle = (flags & FLAG.singleSegment) !== 0;
  const sizeLength = [isSingle ? 1 : 0, 2, 4, 8][flags >> 6] ?? 0;
  const dictionaryLength = [0, 1, 2, 4][flags & 3] ?? 0;
  let at = start + MAGIC.zstd.length + (isSingle ? 1 : 2) + dictionaryLength + sizeLength;
  while (at + 3 <= source.size) {
    const header = source.read(at, 3).readUIntLE(0, 3);
    at += 3 + (((header >> 1) & 3) === REPEATED_BYTE ? 1 : header >> 3);
    if (header & 1) return at + (flags & FLAG.checksum ? 4 : 0);
  }
  return source.size;
}

/** Steps from header to header without decoding. */
function findEnd(source: Source, start: number): number {
  for (let at = start; ;) {
    const head = source.read(at, 8);
    if (head.length < 8) return at;
    if (isSkippableFrame(head.readUInt32LE())) at += 8 + head.readUInt32LE(4);
    else if (startsWith(head, MAGIC.zstd)) at = endOfFrame(source, at, head.readUInt8(4));
    else return at;
  }
}

export const decodeZstd = libraryDecoder(
  nativeZstdDecoder,
  [MAGIC.zstd],
  sevenZipDecoder('zstd', findEnd, MAGIC.zstd),
);
