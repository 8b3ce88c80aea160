import { problemOf } from '../../errors';
import { startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import type { Decoding } from '../format';
import { sevenZipDecoder } from './by-seven-zip';
import { MAGIC } from './signatures';

const HEADER_LENGTH = 12;
const FOOTER_LENGTH = 12;
/** Two numbers of up to nine bytes each. */
const LONGEST_INDEX_RECORD = 18;

/** A block's data is LZMA2: chunks that state their length, and then a zero. */
function endOfChunks(source: Source, start: number): number {
  for (let at = start; at + 5 <= source.size;) {
    const header = source.read(at, 5);
    const control = header.readUInt8(0);
    if (control === 0) return at + 1;
    const isStored = control < 0x80;
    at += isStored ? 4 + header.readUInt16BE(1) : (control < 0xc0 ? 6 : 7) + header.readUInt16BE(3);
  }
  return source.size;
}

function endOfStream(source: Source, start: number): number | undefined {
  const checkType = (source.read(start + 7, 1)[0] ?? 0) & 0x0f;
  const checkLength = checkType && 4 << Math.floor((checkType - 1) / 3);
  let [at, blocks] = [start + HEADER_LENGTH, 0];
  for (let words; (words = source.read(at, 1)[0]); blocks++) {
    const end = endOfChunks(source, at + (words + 1) * 4);
    at += Math.ceil((end - at) / 4) * 4 + checkLength;
  }
  // The index follows the blocks, and the footer states its length in words, less one.
  const rest = source.read(at, (blocks + 1) * LONGEST_INDEX_RECORD + FOOTER_LENGTH);
  for (let footer = 8; footer + FOOTER_LENGTH <= rest.length; footer += 4) {
    if (startsWith(rest, 'YZ', footer + 10) && rest.readUInt32LE(footer + 4) === footer / 4 - 1)
      return at + footer + FOOTER_LENGTH;
  }
  return undefined;
}

/** Steps from header to header without decoding. Words of zeros may lie between streams. */
function findEnd(source: Source, start: number): number | undefined {
  for (let at = start; ;) {
    const end = endOfStream(source, at);
    if (end === undefined) return undefined;
    const ahead = source.read(end, 65_536);
    const zeros = ahead.findIndex((byte) => byte !== 0);
    if (zeros % 4 !== 0 || !startsWith(ahead, MAGIC.xz, zeros)) return end;
    at = end + zeros;
  }
}

const decodeStreams = sevenZipDecoder('xz', findEnd, MAGIC.xz);

export async function* decodeXz(source: Source, start: number, signal: AbortSignal): Decoding {
  try {
    return yield* decodeStreams(source, start, signal);
  } catch (error) {
    // 7-Zip takes padding that is no whole number of words for a cut.
    const end = problemOf(error).code === 'truncated' ? findEnd(source, start) : undefined;
    if (end === undefined || source.read(end, 1)[0] !== 0) throw error;
    return end;
  }
}
