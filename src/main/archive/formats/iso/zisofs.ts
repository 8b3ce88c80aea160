import { inflateSync } from 'node:zlib';
import { failure } from '../../errors';
import { hole, startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import { readExactly } from '../listed/stored';
import type { Extent } from './record';

const MAGIC = '\x37\xe4\x53\x96\xc9\xdb\xd6\x07';
const BLOCK_BITS: readonly number[] = [15, 16, 17];

function inflateBlock(block: Buffer, size: number): Buffer {
  try {
    return inflateSync(block, { maxOutputLength: size });
  } catch {
    throw failure('damaged');
  }
}

/** A file that is compressed inside the image: a header, the offsets of its blocks, and the blocks in zlib. */
export function* readZisofs(source: Source, { start, length }: Extent): Generator<Buffer> {
  const header = readExactly(source, start, 16);
  if (!startsWith(header, MAGIC) || !BLOCK_BITS.includes(header.readUInt8(13))) throw failure('damaged');
  const size = header.readUInt32LE(8);
  const blockSize = 1 << header.readUInt8(13);
  const count = Math.ceil(size / blockSize);
  const offsets = readExactly(source, start + header.readUInt8(12) * 4, (count + 1) * 4);
  for (let index = 0; index < count; index++) {
    const [from, to] = [offsets.readUInt32LE(index * 4), offsets.readUInt32LE(index * 4 + 4)];
    const wanted = Math.min(blockSize, size - index * blockSize);
    if (to < from || to > length || to - from > 2 * blockSize) throw failure('damaged');
    if (from === to) yield* hole(wanted);
    else yield inflateBlock(readExactly(source, start + from, to - from), wanted);
  }
}
