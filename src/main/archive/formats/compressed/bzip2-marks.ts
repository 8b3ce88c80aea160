// A bzip2 stream is a row of bits, in which each block and the end begin with a mark and a checksum.
import { throwIfCancelled } from '../../errors';
import { reusedBuffer } from '../../io/buffers';
import { Pacer } from '../../io/pacer';
import { CHUNK_SIZE } from '../../io/range';
import type { ByteSource } from '../../io/source';

const BLOCK_MARK = 0x314159265359;
const END_MARK = 0x177245385090;
/** With its checksum. */
const MARK_BITS = 80;

export interface Mark {
  /** In bits. */
  readonly position: number;
  readonly isEnd: boolean;
  readonly crc: number;
}

/** The byte after a mark and its checksum. */
export const endOf = (mark: Mark): number => Math.ceil((mark.position + MARK_BITS) / 8);

/** For each two bytes, how many bits into a mark they would be, plus one. Zero for most. */
const PLACES = new Uint8Array(1 << 16);
for (let place = 0; place < 32; place++) {
  for (const mark of [BLOCK_MARK, END_MARK])
    PLACES[Math.floor(mark / 2 ** (32 - place)) % 2 ** 16] = place + 1;
}

/** Up to 32 bits. */
function bitsAt(bytes: Buffer, position: number, count: number): number {
  const length = Math.ceil(((position & 7) + count) / 8);
  const spare = length * 8 - (position & 7) - count;
  return Math.floor(bytes.readUIntBE(position >> 3, length) / 2 ** spare) % 2 ** count;
}

/** Every mark covers one of the pairs of bytes that lie at multiples of four, so only those are looked at. */
function likelyPositions(bytes: Buffer): number[] {
  const places = PLACES;
  const positions: number[] = [];
  for (let at = 0; at + 1 < bytes.length; at += 4) {
    const place = places[((bytes[at] ?? 0) << 8) | (bytes[at + 1] ?? 0)] ?? 0;
    if (place !== 0) positions.push(at * 8 - place + 1);
  }
  return positions;
}

/** Compressed data can hold a mark by chance, about once in 16 TB. */
export async function* marksFrom(
  source: ByteSource,
  start: number,
  signal: AbortSignal,
): AsyncGenerator<Mark> {
  const pacer = new Pacer();
  const room = reusedBuffer(CHUNK_SIZE + MARK_BITS / 8);
  for (let at = start; at < source.size; at += CHUNK_SIZE) {
    const bytes = source.read(at, CHUNK_SIZE + MARK_BITS / 8, room);
    for (const bit of likelyPositions(bytes)) {
      if (bit < 0 || bit >= CHUNK_SIZE * 8 || bit + MARK_BITS > bytes.length * 8) continue;
      const mark = bitsAt(bytes, bit, 24) * 2 ** 24 + bitsAt(bytes, bit + 24, 24);
      if (mark === BLOCK_MARK || mark === END_MARK)
        yield { position: at * 8 + bit, isEnd: mark === END_MARK, crc: bitsAt(bytes, bit + 48, 32) };
    }
    if (pacer.isDue()) await pacer.rest();
    throwIfCancelled(signal);
  }
}

/** Moves all bits towards the start, by less than a byte. The last few bytes are left as they are. */
function shiftLeft(bytes: Buffer, shift: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0, last = bytes.length - 5; at <= last; at += 4)
    view.setInt32(at, (view.getInt32(at) << shift) | (view.getUint8(at + 4) >> (8 - shift)));
}

/** Writes the block from one mark up to the next as the whole body of a stream. Returns its length. */
export function writeLoneBlock(source: ByteSource, block: Mark, next: Mark, output: Buffer): number {
  const bits = next.position - block.position;
  const length = Math.ceil((bits + MARK_BITS) / 8);
  const bytes = source.read(Math.floor(block.position / 8), length, (size) => output.subarray(0, size));
  shiftLeft(bytes, block.position % 8);

  // The checksum of a stream with one block is that block's.
  const [tail, kept] = [Math.floor(bits / 8), bits % 8];
  const lastBits = BigInt(bytes.readUInt8(tail) >> (8 - kept));
  const ending = (((lastBits << 48n) | BigInt(END_MARK)) << 32n) | BigInt(block.crc);
  bytes.write((ending << BigInt(8 - kept)).toString(16).padStart(22, '0'), tail, 'hex');
  return length;
}
