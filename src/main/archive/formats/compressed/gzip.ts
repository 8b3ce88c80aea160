import { crc32 } from '../../codecs/crc32';
import { failure, problemOf } from '../../errors';
import { startsWith, withoutFirst } from '../../io/chunks';
import { Inflation } from '../../io/inflate';
import type { Source } from '../../io/source';
import type { Decoding } from '../format';
import { checkEnd, MAGIC } from './signatures';

const FLAG = { headerCrc: 2, extra: 4, name: 8, comment: 16 } as const;
const TRAILER_LENGTH = 8;

/**
 * Decodes all members of a gzip file. The framing is read here because zlib's own drops the last
 * of its output when a checksum fails or junk follows.
 */
export async function* decodeGzip(source: Source, start: number): Decoding {
  let position = start;
  while (startsWith(source.read(position, MAGIC.gzip.length), MAGIC.gzip)) {
    const member = new Inflation(source, skipHeader(source, position));
    let [crc, size] = [0, 0];
    for await (const chunk of salvagingChunks(member)) {
      crc = crc32(chunk, crc);
      size += chunk.length;
      yield chunk;
    }
    const trailer = source.read(member.position, TRAILER_LENGTH);
    if (trailer.length < TRAILER_LENGTH) throw failure('truncated');
    if (trailer.readUInt32LE(0) !== crc || trailer.readUInt32LE(4) !== size % 2 ** 32)
      throw failure('bad-checksum');
    position = member.position + TRAILER_LENGTH;
  }
  checkEnd(source.read(position, MAGIC.gzip.length), MAGIC.gzip);
  return position;
}

/** After damage, inflates once more in small steps to get what lies just before it. */
async function* salvagingChunks(member: Inflation): AsyncGenerator<Buffer> {
  let delivered = 0;
  try {
    for await (const chunk of member.chunks()) {
      delivered += chunk.length;
      yield chunk;
    }
  } catch (error) {
    if (problemOf(error).code !== 'damaged') throw error;
    yield* withoutFirst(delivered, member.carefulChunks());
    throw error;
  }
}

function skipHeader(source: Source, start: number): number {
  const header = source.read(start, 12);
  if (header.length < 12) throw failure('truncated');
  const flags = header.readUInt8(3);
  let position = start + 10 + (flags & FLAG.extra ? 2 + header.readUInt16LE(10) : 0);
  for (const text of [FLAG.name, FLAG.comment]) {
    const length = flags & text ? source.read(position, 65_536).indexOf(0) + 1 : 0;
    if (flags & text && length === 0) throw failure('truncated');
    position += length;
  }
  return position + (flags & FLAG.headerCrc ? 2 : 0);
}
