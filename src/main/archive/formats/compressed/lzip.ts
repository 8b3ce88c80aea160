import { crc32 } from 'node:zlib';
import { failure } from '../../errors';
import { startsWith, type Chunks } from '../../io/chunks';
import { checkEnd, decodeWith, type LzInput } from './lz-input';
import { LONGEST_SYMBOL, LzmaDecoder } from './lzip-lzma';

const MAGIC = 'LZIP';
const SMALLEST_DICTIONARY = 1 << 12;
const LARGEST_DICTIONARY = 1 << 29;

/** A power of two, less up to seven sixteenths of it. */
function dictionarySize(coded: number): number {
  const power = 2 ** (coded & 0x1f);
  if (power < SMALLEST_DICTIONARY || power > LARGEST_DICTIONARY) throw failure('damaged');
  return power - (power / 16) * (coded >> 5);
}

async function* decodeMember(input: LzInput): Chunks {
  const header = await input.read(2);
  const version = header.readUInt8(0);
  if (version > 1) throw failure('damaged');
  const start = await input.read(5);
  const decoder = new LzmaDecoder(start, dictionarySize(header.readUInt8(1)));

  let packedSize = MAGIC.length + header.length + start.length;
  let size = 0;
  let crc = 0;
  while (!decoder.outcome) {
    const bytes = await input.peek(LONGEST_SYMBOL);
    const used = decoder.decode(bytes, bytes.length < LONGEST_SYMBOL);
    input.consume(used);
    packedSize += used;
    if (!decoder.isFull && !decoder.outcome) continue;
    const chunk = decoder.take();
    if (chunk.length === 0) continue;
    size += chunk.length;
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (decoder.outcome !== 'ended') throw failure(decoder.outcome);

  // Version 0 does not end with the member's own size.
  const trailer = await input.read(version === 0 ? 12 : 20);
  if (trailer.readUInt32LE(0) !== crc) throw failure('bad-checksum');
  if (Number(trailer.readBigUInt64LE(4)) !== size) throw failure('damaged');
  if (version > 0 && Number(trailer.readBigUInt64LE(12)) !== packedSize + trailer.length) {
    throw failure('damaged');
  }
}

async function* decodeMembers(input: LzInput): Chunks {
  for (let isFirst = true; ; isFirst = false) {
    const magic = await input.readUpTo(MAGIC.length);
    if (!startsWith(magic, MAGIC)) return checkEnd(magic, MAGIC, isFirst);
    yield* decodeMember(input);
  }
}

/** Decodes an `.lz` file of any number of members. Memory is that of the member's dictionary. */
export function decodeLzip(chunks: Chunks): Chunks {
  return decodeWith(chunks, decodeMembers);
}
