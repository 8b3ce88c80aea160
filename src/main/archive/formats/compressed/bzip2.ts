import { isDamage } from '../../../../shared/problem';
import { crc32 } from '../../codecs/crc32';
import { failure, problemOf } from '../../errors';
import { giveBack } from '../../io/chunk-pool';
import { withoutFirst } from '../../io/chunks';
import { readRange } from '../../io/range';
import { sideBySide } from '../../io/side-by-side';
import type { Source } from '../../io/source';
import { spareCores } from '../../io/worker-pool';
import type { Decoding } from '../format';
import { decodeBySevenZip, sevenZipDecoder } from './by-seven-zip';
import { Bzip2Blocks } from './bzip2-blocks';
import { endOf, marksFrom } from './bzip2-marks';
import { checkEnd, MAGIC, startsAsBzip2 } from './signatures';

/** What all runs together may decode ahead. */
const READ_AHEAD = 96 << 20;

/**
 * One 7-Zip cannot keep two cores busy with bzip2, so each core gets its own, with some of the blocks.
 * Returns no end if the file is damaged or has a false mark. Only decoding it in order tells which.
 */
async function* decodeBlocks(
  source: Source,
  start: number,
  signal: AbortSignal,
): AsyncGenerator<Buffer, number | undefined> {
  const blocks = new Bzip2Blocks(source, start);
  const count = spareCores() + 1;
  const tuning = { threads: 1, readAhead: READ_AHEAD / count };
  async function* decodeBatch(batch: Buffer): AsyncGenerator<Buffer> {
    if (yield* decodeBySevenZip('bzip2', [batch], signal, tuning)) throw failure('damaged');
    giveBack(batch);
  }
  try {
    yield* sideBySide(blocks.batches(signal), decodeBatch, count);
    return blocks.end;
  } catch (error) {
    if (isDamage(problemOf(error))) return undefined;
    throw error;
  }
}

async function findEnd(source: Source, start: number, signal: AbortSignal): Promise<number | undefined> {
  for await (const mark of marksFrom(source, start, signal)) {
    if (mark.isEnd && !startsAsBzip2(source.read(endOf(mark), 10))) return endOf(mark);
  }
  return undefined;
}

const decodeInOrder = sevenZipDecoder('bzip2', findEnd, MAGIC.bzip2);

export async function* decodeBzip2(source: Source, start: number, signal: AbortSignal): Decoding {
  let [delivered, deliveredCrc] = [0, 0];
  /** Goes on from what earlier attempts gave, which must prove to have been right. */
  async function* attempt<Result>(decoding: AsyncGenerator<Buffer, Result>): AsyncGenerator<Buffer, Result> {
    const earlierCrc = deliveredCrc;
    let crc = 0;
    const result = yield* withoutFirst(delivered, decoding, (passed, rest) => {
      crc = crc32(passed, crc);
      deliveredCrc = crc32(rest, deliveredCrc);
      delivered += rest.length;
    });
    if (crc !== earlierCrc) throw failure('damaged');
    return result;
  }

  let end = yield* attempt(decodeBlocks(source, start, signal));
  if (end === undefined) {
    end = yield* attempt(decodeInOrder(source, start, signal));
    // When other data follows the streams, 7-Zip may drop their last block.
    if (end < source.size) yield* attempt(decodeBySevenZip('bzip2', readRange(source, start, end), signal));
  }
  checkEnd(source.read(end, MAGIC.bzip2.length), MAGIC.bzip2);
  return end;
}
