import { crc32 } from 'node:zlib';
import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { startsWith, type Chunks } from '../../io/chunks';
import { checkEnd, decodeWith, INPUT_CHUNK, takeUpTo } from './lz-input';
import { LzmaDecoder } from './lzip-lzma';

const MAGIC = 'LZIP';
const SMALLEST_DICTIONARY = 1 << 12;
const LARGEST_DICTIONARY = 1 << 29;

/** A power of two, less up to seven sixteenths of it. */
function dictionarySize(coded: number): number {
  const power = 2 ** (coded & 0x1f);
  if (power < SMALLEST_DICTIONARY || power > LARGEST_DICTIONARY) throw failure('damaged');
  return power - (power / 16) * (coded >> 5);
}

async function* decodeMember(input: ByteReader): Chunks {
  const memberStart = input.position - MAGIC.length;
  const header = await input.take(2);
  const version = header.readUInt8(0);
  if (version > 1) throw failure('damaged');
  const start = await input.take(5);
  const decoder = new LzmaDecoder(start, dictionarySize(header.readUInt8(1)));

  let size = 0;
  let crc = 0;
  while (!decoder.outcome) {
    const bytes = await input.peek(INPUT_CHUNK);
    const used = decoder.decode(bytes, bytes.length < INPUT_CHUNK);
    await input.take(used);
    if (!decoder.isFull && !decoder.outcome) continue;
    const chunk = decoder.take();
    if (chunk.length === 0) continue;
    size += chunk.length;
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (decoder.outcome !== 'ended') throw failure(decoder.outcome);

  // Version 0 does not end with the member's own size.
  const trailer = await input.take(version === 0 ? 12 : 20);
  if (trailer.readUInt32LE(0) !== crc) throw failure('bad-checksum');
  if (Number(trailer.readBigUInt64LE(4)) !== size) throw failure('damaged');
  if (version > 0 && Number(trailer.readBigUInt64LE(12)) !== input.position - memberStart) {
    throw failure('damaged');
  }
}

async function* decodeMembers(input: ByteReader): Chunks {
  for (let isFirst = true; ; isFirst = false) {
    const magic = await takeUpTo(input, MAGIC.length);
    if (!startsWith(magic, MAGIC)) return checkEnd(magic, MAGIC, isFirst);
    yield* decodeMember(input);
  }
}

/** Decodes an `.lz` file of any number of members. Memory is that of the member's dictionary. */
export function decodeLzip(chunks: Chunks): Chunks {
  return decodeWith(chunks, decodeMembers);
}
