import { failure } from '../../errors';
import { startsWith, type Chunks } from '../../io/chunks';
import { readRange } from '../../io/range';
import type { Source } from '../../io/source';
import type { Decoding } from '../format';
import { decodeBySevenZip } from './by-seven-zip';
import { MAGIC } from './signatures';

const HEADER_LENGTH = 12;
const BLOCK_HEADER_LENGTH = 16;

interface Block {
  readonly start: number;
  readonly end: number;
  readonly size: number;
  readonly isStored: boolean;
}

/** A block states its size and its packed size. One that xz could not shrink is stored. */
function readBlock(source: Source, at: number): Block | undefined {
  const header = source.read(at, BLOCK_HEADER_LENGTH + MAGIC.xz.length);
  if (header.length < BLOCK_HEADER_LENGTH) return undefined;
  const [size, packedSize] = [Number(header.readBigUInt64BE(0)), Number(header.readBigUInt64BE(8))];
  const isStored = !startsWith(header, MAGIC.xz, BLOCK_HEADER_LENGTH);
  if (packedSize === 0 || (isStored && packedSize !== size)) return undefined;
  const start = at + BLOCK_HEADER_LENGTH;
  return { start, end: start + packedSize, size, isStored };
}

/** The blocks in a row from `at` on that are all stored or all packed. */
function readRun(source: Source, at: number): Block[] {
  const run: Block[] = [];
  for (let block = readBlock(source, at); block; block = readBlock(source, block.end)) {
    if (block.isStored !== (run[0] ?? block).isStored) break;
    run.push(block);
  }
  return run;
}

async function* bytesOf(source: Source, run: readonly Block[]): Chunks {
  for (const { start, end } of run) yield* readRange(source, start, end);
}

/** Apple's framing of xz streams, as in the Payload of a pkg or the Content of a xip. */
export async function* decodePbzx(source: Source, start: number, signal: AbortSignal): Decoding {
  let end = start + HEADER_LENGTH;
  for (;;) {
    const run = readRun(source, end);
    const last = run.at(-1);
    if (!last) break;
    let missing = run.reduce((sum, { size }) => sum + size, 0);
    const bytes = bytesOf(source, run);
    for await (const chunk of last.isStored ? bytes : decodeBySevenZip('xz', bytes, signal)) {
      missing -= chunk.length;
      yield chunk;
    }
    if (missing !== 0) throw failure(last.end > source.size ? 'truncated' : 'damaged');
    end = last.end;
  }
  if (end > source.size) throw failure('truncated');
  return end;
}
