import { crc32 } from 'node:zlib';
import { failure } from '../../errors';
import { startsWith, type Chunks } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import { readRange } from '../../io/range';
import type { Source } from '../../io/source';
import type { Decoding } from '../format';
import { decodeBySevenZip } from './by-seven-zip';
import { checkEnd, MAGIC } from './signatures';

const HEADER_LENGTH = 6;
/** A checksum, the size of the contents, and in version 1 the size of the member. */
const TRAILER_LENGTHS: readonly number[] = [12, 20];
/** lc = 3, lp = 0 and pb = 2, which lzip fixes. */
const LZMA_PROPERTIES = 0x5d;
const SEARCH_STEP = 64 * 1024;

interface Member {
  readonly dictionaryBits: number;
  readonly dataStart: number;
  readonly dataEnd: number;
  readonly end: number;
  /** A member whose trailer is lost runs to the end of the file, and no size ever completes it. */
  readonly size: number;
  readonly crc: number;
}

/** The first place where eight bytes state their own distance from the member's start. */
async function findMemberEnd(source: Source, start: number): Promise<number | undefined> {
  const statesEnd = (end: number): boolean =>
    source.read(end - 8, 8).readBigUInt64LE() === BigInt(end - start);
  if (source.size - start >= 8 && statesEnd(source.size)) return source.size;
  const pacer = new Pacer();
  for (let from = start; from < source.size; from += SEARCH_STEP) {
    const bytes = source.read(from, SEARCH_STEP + 7);
    for (let at = 0, length = from - start + 8; at + 8 <= bytes.length; at++, length++) {
      const isLikely = bytes[at] === (length & 0xff) && bytes.readInt32LE(at) === (length | 0);
      if (isLikely && statesEnd(start + length)) return start + length;
    }
    if (pacer.isDue()) await pacer.rest();
  }
  return undefined;
}

async function readMember(source: Source, start: number): Promise<Member | undefined> {
  const header = source.read(start, HEADER_LENGTH);
  const trailerLength = TRAILER_LENGTHS[header[4] ?? -1];
  const dictionaryBits = (header[5] ?? 0) & 0x1f;
  if (!startsWith(header, MAGIC.lzip) || !trailerLength || dictionaryBits < 12 || dictionaryBits > 29)
    return undefined;
  const dataStart = start + HEADER_LENGTH;
  // A file of version 0 has only one member.
  const end = header[4] === 0 ? source.size : await findMemberEnd(source, start);
  if (end === undefined || end - trailerLength < dataStart)
    return { dictionaryBits, dataStart, dataEnd: source.size, end: source.size, size: Infinity, crc: 0 };
  const dataEnd = end - trailerLength;
  const trailer = source.read(dataEnd, trailerLength);
  const [crc, size] = [trailer.readUInt32LE(0), Number(trailer.readBigUInt64LE(4))];
  return { dictionaryBits, dataStart, dataEnd, end, size, crc };
}

/** The member as an `.lzma` stream of unknown size, which 7-Zip reads. */
async function* asLzma(source: Source, { dictionaryBits, dataStart, dataEnd }: Member): Chunks {
  const header = Buffer.alloc(14, 0xff).fill(LZMA_PROPERTIES, 0, 1);
  header.writeUInt32LE(2 ** dictionaryBits, 1);
  // lzip ignores the first byte of the data, and 7-Zip needs it to be zero.
  yield header.fill(0, 13);
  yield* readRange(source, dataStart + 1, dataEnd);
}

/** Checks the concatenated output of the members against each one's size and CRC. */
class TrailerCheck {
  /** Each is added before its contents arrive. */
  readonly members: Member[] = [];
  #current: number = 0;
  #size: number = 0;
  #crc: number = 0;

  add(chunk: Buffer): void {
    for (let rest = chunk; rest.length > 0;) {
      const member = this.#unfinished();
      if (!member) throw failure('damaged');
      const part = rest.subarray(0, member.size - this.#size);
      this.#crc = crc32(part, this.#crc);
      this.#size += part.length;
      rest = rest.subarray(part.length);
    }
  }

  finish(): void {
    const member = this.#unfinished();
    if (member) throw failure(member.size === Infinity ? 'truncated' : 'damaged');
  }

  #unfinished(): Member | undefined {
    for (let member; (member = this.members[this.#current]); this.#current++) {
      if (this.#size < member.size) return member;
      if (this.#crc !== member.crc) throw failure('bad-checksum');
      this.#size = this.#crc = 0;
    }
    return undefined;
  }
}

/** Decodes an `.lz` file of any number of members, with one run of 7-Zip. */
export async function* decodeLzip(source: Source, start: number, signal: AbortSignal): Decoding {
  const check = new TrailerCheck();
  async function* streams(first: Member): Chunks {
    for (let member: Member | undefined = first; member; member = await readMember(source, member.end)) {
      check.members.push(member);
      yield* asLzma(source, member);
    }
  }

  const first = await readMember(source, start);
  for await (const chunk of first ? decodeBySevenZip('lzma', streams(first), signal) : []) {
    yield chunk;
    check.add(chunk);
  }
  check.finish();
  const end = check.members.at(-1)?.end ?? start;
  const ahead = source.read(end, HEADER_LENGTH);
  if (startsWith(ahead, MAGIC.lzip) && ahead.length < HEADER_LENGTH) throw failure('truncated');
  checkEnd(ahead.subarray(0, MAGIC.lzip.length), MAGIC.lzip, !first);
  return end;
}
