import { throwIfCancelled } from '../../errors';
import { startsWith, withoutFirst, type Chunks } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import { CHUNK_SIZE, readRange } from '../../io/range';
import type { Source } from '../../io/source';
import type { Decoding } from '../format';
import { decodeBySevenZip, sevenZipDecoder } from './by-seven-zip';
import { decodeSideBySide } from './bzip2-side-by-side';
import { BZIP2_END, checkEnd, MAGIC, startsAsBzip2 } from './signatures';

const END_MARK = BigInt(`0x${Buffer.from(BZIP2_END, 'latin1').toString('hex')}`);
/** The mark and the checksum after it. */
const TRAILER_LENGTH = 10;

/** The positions in `bytes` at which a stream ends, in order. A mark may begin at any bit. */
function endsIn(bytes: Buffer): number[] {
  const ends: number[] = [];
  for (let bit = 0; bit < 8; bit++) {
    const shift = BigInt(16 - bit);
    const shifted = Buffer.alloc(8);
    shifted.writeBigUInt64BE(END_MARK << shift);
    const wholeBytes = shifted.subarray(1, 6);
    for (let at = bytes.indexOf(wholeBytes, 1); at > 0; at = bytes.indexOf(wholeBytes, at + 1)) {
      const end = at - 1 + TRAILER_LENGTH + Math.sign(bit);
      if (end <= bytes.length && BigInt.asUintN(48, bytes.readBigUInt64BE(at - 1) >> shift) === END_MARK)
        ends.push(end);
    }
  }
  return ends.sort((a, b) => a - b);
}

async function findEnd(source: Source, start: number, signal: AbortSignal): Promise<number | undefined> {
  const pacer = new Pacer();
  for (let at = start; at < source.size; at += CHUNK_SIZE) {
    const ends = endsIn(source.read(at, CHUNK_SIZE + TRAILER_LENGTH));
    const last = ends.find((end) => !startsAsBzip2(source.read(at + end, 10)));
    if (last !== undefined) return at + last;
    if (pacer.isDue()) await pacer.rest();
    throwIfCancelled(signal);
  }
  return undefined;
}

const decodeStreams = sevenZipDecoder('bzip2', findEnd, MAGIC.bzip2);

/** When other data follows the streams, 7-Zip may drop their last block. So they are then decoded again without it. */
export async function* decodeBzip2BySevenZip(source: Source, start: number, signal: AbortSignal): Decoding {
  let [delivered, end] = [0, source.size];
  async function* firstRun(): Chunks {
    end = yield* decodeStreams(source, start, signal);
  }
  for await (const chunk of firstRun()) {
    delivered += chunk.length;
    yield chunk;
  }
  if (end < source.size)
    yield* withoutFirst(delivered, decodeBySevenZip('bzip2', readRange(source, start, end), signal));
  return end;
}

/**
 * If the blocks' own decoder stops short, or a broken stream may follow, 7-Zip decodes from the start: it
 * reads the rarer kinds of block, saves more before damage, and says what is wrong.
 */
export async function* decodeBzip2(source: Source, start: number, signal: AbortSignal): Decoding {
  const outcome: { end?: number | undefined } = {};
  async function* soundBlocks(): Chunks {
    outcome.end = yield* decodeSideBySide(source, start);
  }
  let delivered = 0;
  for await (const chunk of soundBlocks()) {
    delivered += chunk.length;
    yield chunk;
  }
  const { end } = outcome;
  if (end === undefined || startsWith(source.read(end, MAGIC.bzip2.length), MAGIC.bzip2))
    return yield* withoutFirst(delivered, decodeBzip2BySevenZip(source, start, signal));
  checkEnd(source.read(end, MAGIC.bzip2.length), MAGIC.bzip2);
  return end;
}
