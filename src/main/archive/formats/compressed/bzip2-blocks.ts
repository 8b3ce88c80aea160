import { chunkPool, shortened } from '../../io/chunk-pool';
import { startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import { endOf, marksFrom, writeLoneBlock, type Mark } from './bzip2-marks';
import { MAGIC, startsAsBzip2 } from './signatures';

const HEADER_LENGTH = 4;
/** More than any encoder needs: 900,000 symbols of 20 bits, and their tables. */
const LONGEST_BLOCK = 2_500_000;
/** Takes 7-Zip a fifth of a second, which repays starting it. */
const BATCH_LENGTH = 3_000_000;

interface Block {
  /** Of its stream. */
  readonly header: Buffer;
  readonly mark: Mark;
  readonly next: Mark;
}

/** Cuts streams apart at their marks, without decoding them. */
export class Bzip2Blocks {
  /** Where the last stream ends. It stays unknown if the marks do not add up, and the batches stop there. */
  end: number | undefined;
  readonly #source: Source;
  readonly #start: number;

  constructor(source: Source, start: number) {
    this.#source = source;
    this.#start = start;
  }

  /** Each batch is a bzip2 file of its own, with a stream for each block. */
  async *batches(signal: AbortSignal): AsyncGenerator<Buffer> {
    const allocate = chunkPool();
    let batch: Buffer | undefined;
    let length = 0;
    for await (const { header, mark, next } of this.#blocks(signal)) {
      batch ??= allocate(BATCH_LENGTH + 2 * LONGEST_BLOCK);
      length += header.copy(batch, length);
      length += writeLoneBlock(this.#source, mark, next, batch.subarray(length));
      if (length < BATCH_LENGTH) continue;
      yield shortened(batch, length);
      [batch, length] = [undefined, 0];
    }
    if (batch) yield shortened(batch, length);
  }

  async *#blocks(signal: AbortSignal): AsyncGenerator<Block> {
    const source = this.#source;
    let start = this.#start;
    let mark: Mark | undefined;
    let crc = 0;
    for await (const next of marksFrom(source, start, signal)) {
      const head = source.read(start, 10);
      if (mark && next.position - mark.position <= LONGEST_BLOCK * 8)
        yield { header: head.subarray(0, HEADER_LENGTH), mark, next };
      else if (next.position !== (start + HEADER_LENGTH) * 8 || !startsAsBzip2(head)) return;

      if (!next.isEnd) {
        mark = next;
        crc = (((crc << 1) | (crc >>> 31)) ^ next.crc) >>> 0;
        continue;
      }
      if (next.crc !== crc) return;
      [start, mark, crc] = [endOf(next), undefined, 0];
      if (startsWith(source.read(start, HEADER_LENGTH), MAGIC.bzip2)) continue;
      this.end = start;
      return;
    }
  }
}
