// Blocks state no length, and begin at any bit. So each is taken to end at the next mark. The same 48 bits
// may occur inside a block, which then fails to decode.
import { LONGEST_BLOCK } from '../../codecs/bzip2-block';
import { reusedBuffer } from '../../io/buffers';
import type { ByteSource } from '../../io/source';
import { startsAsBzip2 } from './signatures';

const WINDOW = 4 * LONGEST_BLOCK;
const STREAM_HEADER_LENGTH = 4;
/** A mark, and the CRC of the block that it begins or the stream that it ends. */
const MARK_BITS = 48;
const HEADER_BITS = MARK_BITS + 32;
const MARKS = { block: 0x314159265359, end: 0x177245385090 } as const;

export interface PackedBlock {
  /** Valid until the next block is asked for. */
  readonly bytes: Buffer;
  /** In bits of `bytes`. */
  readonly start: number;
  readonly end: number;
  readonly level: number;
  readonly crc: number;
}

/**
 * Of the byte pairs at every fourth position, one lies wholly within any mark. For each value of a pair,
 * this has a bit for each distance from the start of a mark at which it occurs.
 */
const DISTANCES = new Int32Array(1 << 16);
for (const mark of Object.values(MARKS)) {
  for (let distance = 0; distance < 32; distance++) {
    const pair = Math.floor(mark / 2 ** (32 - distance)) % 2 ** 16;
    DISTANCES[pair] = (DISTANCES[pair] ?? 0) | (1 << distance);
  }
}

/** A field of 32 or 48 bits, or -1 if it is cut off. */
function fieldAt(bytes: Buffer, position: number, length: number): number {
  if (position + length > 8 * bytes.length) return -1;
  const word = Buffer.alloc(8);
  bytes.copy(word, 0, position >>> 3);
  return Number(BigInt.asUintN(length, word.readBigUInt64BE() >> BigInt(64 - length - (position & 7))));
}

/** The position of the first mark from the bit `from` on. */
function nextMark(bytes: Buffer, from: number): number | undefined {
  const [view, distances] = [new DataView(bytes.buffer, bytes.byteOffset, bytes.length), DISTANCES];
  const last = bytes.length - 2;
  for (let at = from >>> 3; at <= last; at += 4) {
    for (let left = distances[view.getUint16(at)] ?? 0; left !== 0;) {
      const distance = 31 - Math.clz32(left);
      left ^= 1 << distance;
      const position = 8 * at - distance;
      const found = position >= from && fieldAt(bytes, position, MARK_BITS);
      if (found === MARKS.block || found === MARKS.end) return position;
    }
  }
  return undefined;
}

/**
 * The blocks of the streams that begin at `start`. Returns where the last stream ends, or undefined if one
 * is empty, cut or malformed, or its CRC does not follow from those of its blocks.
 */
export function* packedBlocks(source: ByteSource, start: number): Generator<PackedBlock, number | undefined> {
  const allocate = reusedBuffer(WINDOW);
  let [window, windowStart] = [source.read(start, WINDOW, allocate), start];
  function bytesFrom(position: number): Buffer {
    const needed = Math.min(position + LONGEST_BLOCK, source.size);
    if (needed > windowStart + window.length)
      [window, windowStart] = [source.read(position, WINDOW, allocate), position];
    return window.subarray(position - windowStart, needed - windowStart);
  }

  let at = start;
  do {
    const header = bytesFrom(at);
    if (!startsAsBzip2(header)) return undefined;
    const level = Number(header.toString('latin1', 3, STREAM_HEADER_LENGTH));
    let bytes = bytesFrom((at += STREAM_HEADER_LENGTH));
    let [bit, streamCrc] = [0, 0];
    if (fieldAt(bytes, bit, MARK_BITS) !== MARKS.block) return undefined;
    do {
      const end = nextMark(bytes, bit + HEADER_BITS);
      if (end === undefined) return undefined;
      const crc = fieldAt(bytes, bit + MARK_BITS, 32);
      streamCrc = (((streamCrc << 1) | (streamCrc >>> 31)) ^ crc) >>> 0;
      yield { bytes: bytes.subarray(0, Math.ceil(end / 8)), start: bit + HEADER_BITS, end, level, crc };
      bytes = bytesFrom((at += end >>> 3));
      bit = end & 7;
    } while (fieldAt(bytes, bit, MARK_BITS) === MARKS.block);
    if (fieldAt(bytes, bit + MARK_BITS, 32) !== streamCrc) return undefined;
    at += Math.ceil((bit + HEADER_BITS) / 8);
  } while (startsAsBzip2(bytesFrom(at)));
  return at;
}
