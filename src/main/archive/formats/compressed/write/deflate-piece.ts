import { constants, deflateRawSync } from 'node:zlib';
import { deflateInto } from '../../../codecs/deflate';
import { libdeflate } from '../../../codecs/libdeflate';
import { reusedBuffer } from '../../../io/buffers';
import { findLastBlock } from './last-block';

export interface DeflateTask {
  readonly block: Uint8Array<ArrayBuffer>;
  /** The end of the block before, so that zlib's matches reach across the cut. */
  readonly dictionary: Uint8Array | undefined;
  readonly level: number;
}

const HEADER_BITS = 3;
/** After its header, an empty stored block has a length and that length's complement, from a byte boundary. */
const NO_LENGTH = Uint8Array.of(0, 0, 0xff, 0xff);
/** For what does not compress, and for the empty block. */
const GROWTH = 4096;

const allocate = reusedBuffer(2 << 20);

/** libdeflate always ends its stream, so the last block's mark is cleared, and an empty block put after it. */
function byLibdeflate({ block, level }: DeflateTask): Uint8Array | undefined {
  const room = allocate(block.length + 2 * GROWTH);
  const length = deflateInto(block, room.subarray(0, -GROWTH), level);
  if (length === undefined) return undefined;
  const { start, end } = findLastBlock(room);
  room.writeUInt8(room.readUInt8(start >> 3) & ~(1 << (start & 7)), start >> 3);
  room.writeUInt16LE(room.readUInt8(end >> 3) & ((1 << (end & 7)) - 1), end >> 3);
  const boundary = Math.ceil((end + HEADER_BITS) / 8);
  room.set(NO_LENGTH, boundary);
  return room.subarray(0, boundary + NO_LENGTH.length);
}

/** Deflates a block so that another may follow: to a whole number of bytes, with no end marked. */
export function deflatePiece(task: DeflateTask): Uint8Array<ArrayBuffer> {
  const { block, dictionary, level } = task;
  const piece =
    (libdeflate() && byLibdeflate(task)) ??
    deflateRawSync(block, { level, dictionary, finishFlush: constants.Z_SYNC_FLUSH });
  return new Uint8Array(piece);
}
