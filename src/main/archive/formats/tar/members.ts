import { Header } from 'tar/core/raw';
import type { EntryType } from '../../../../shared/entry';
import type { Problem } from '../../../../shared/problem';
import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { LIMITS } from '../../limits';
import type { Container, Member } from '../stream/member';
import { parsePax, paxValue, toCount, type PaxRecords } from './pax';
import { BLOCK, isTarHeader } from './signature';
import { readOldGnuMap, readPaxMap } from './sparse';

const TYPES: Readonly<Record<string, EntryType>> = {
  2: 'symlink',
  3: 'special',
  4: 'special',
  5: 'directory',
  6: 'special',
  D: 'directory',
};
/** Volume labels, Solaris attributes and other records that describe no file. */
const NOT_FILES = 'VAEIN';

export const padded = (position: number): number => Math.ceil(position / BLOCK) * BLOCK;

/** `Header` decodes names as UTF-8 and so loses legacy ones; they are read again, raw. */
export function rawText(block: Buffer, at: number, length: number): string {
  const nul = block.indexOf(0, at);
  return block.toString('latin1', at, nul < 0 ? at + length : Math.min(nul, at + length));
}

function rawName(block: Buffer): string {
  const name = rawText(block, 0, 100);
  const prefix =
    block[345] && block.toString('latin1', 257, 263) === 'ustar\0' ? rawText(block, 345, 155) : '';
  return prefix ? `${prefix}/${name}` : name;
}

/** A member as it is stored, or a label or global header, which describes no file. */
export interface TarRecord {
  readonly member: Member | undefined;
  /** The extended headers before `main`, byte for byte. */
  readonly extensions: readonly Buffer[];
  /** What they say, GNU long names included. */
  readonly pax: PaxRecords;
  readonly main: Buffer;
  /** The blocks after `main` that were read for the map of a sparse file. */
  readonly sparseMap: readonly Buffer[];
  /** Where its padded body ends. */
  readonly end: number;
}

/** `needsEndMark` is asked at the end: whether nothing but the mark can show that the tar is whole. */
export function tarContainer(needsEndMark: () => boolean): Container {
  return {
    laterWins: true,
    async *members(reader, noteDamage) {
      for await (const { member } of readRecords(reader, noteDamage, needsEndMark)) if (member) yield member;
    },
  };
}

/** Yields each record with the reader at the rest of its body. The caller may or may not read that. */
export async function* readRecords(
  reader: ByteReader,
  noteDamage: (problem: Problem) => void,
  needsEndMark: () => boolean,
): AsyncGenerator<TarRecord> {
  let pending: PaxRecords = [];
  let extensions: Buffer[] = [];
  let zeroBlocks = 0;
  let skippedJunk = false;
  for (;;) {
    const block = await reader.peek(BLOCK);
    if (block.length < BLOCK) {
      const isCut = needsEndMark() || pending.length > 0 || block.some((byte) => byte !== 0);
      if (zeroBlocks === 0 && !skippedJunk && isCut) throw failure('truncated');
      return;
    }
    await reader.skipTo(reader.position + BLOCK);
    const header = new Header(block);
    // Reading goes on past the end mark and past damage: tars get concatenated, and intact members may follow.
    const ended = zeroBlocks >= 2;
    if (header.nullBlock) zeroBlocks++;
    else if (!header.cksumValid || header.size === undefined) {
      const path = isTarHeader(block) ? Buffer.from(rawName(block), 'latin1').toString() : undefined;
      if (!ended && !skippedJunk) noteDamage({ code: 'bad-header', path });
      skippedJunk = true;
      [pending, extensions] = [[], []];
    } else {
      if (ended && skippedJunk) noteDamage({ code: 'bad-header' });
      zeroBlocks = 0;
      skippedJunk = false;
      const flag = String.fromCharCode(block[156] ?? 0);
      if ('xXLKg'.includes(flag) && header.size > LIMITS.metadataBytes) throw failure('damaged');
      if ('xXLK'.includes(flag)) {
        const body = await reader.take(padded(header.size));
        extensions.push(block, body);
        pending = pending.concat(parseExtension(flag, body.subarray(0, header.size), noteDamage));
      } else if (flag === 'g') {
        const end = reader.position + padded(header.size);
        yield { member: undefined, extensions: [], pax: [], main: block, sparseMap: [], end };
        await reader.skipTo(end);
      } else {
        const { member, sparseMap, end } = await readMember(block, header, flag, pending, reader);
        if (flag === 'M') noteDamage({ code: 'truncated', path: member.name });
        const isFile = flag !== 'M' && !NOT_FILES.includes(flag);
        yield { member: isFile ? member : undefined, extensions, pax: pending, main: block, sparseMap, end };
        [pending, extensions] = [[], []];
        await reader.skipTo(end);
      }
    }
  }
}

function parseExtension(flag: string, bytes: Buffer, noteDamage: (problem: Problem) => void): PaxRecords {
  if (flag === 'L' || flag === 'K')
    return [[flag === 'L' ? 'path' : 'linkpath', rawText(bytes, 0, bytes.length)]];
  try {
    return parsePax(bytes);
  } catch {
    noteDamage({ code: 'bad-header' });
    return [];
  }
}

async function readMember(
  block: Buffer,
  header: Header,
  flag: string,
  pax: PaxRecords,
  reader: ByteReader,
): Promise<{ member: Member; sparseMap: Buffer[]; end: number }> {
  const name = paxValue(pax, 'GNU.sparse.name') ?? paxValue(pax, 'path') ?? rawName(block);
  const link =
    flag === '1' || flag === '2' ? (paxValue(pax, 'linkpath') ?? rawText(block, 157, 100)) : undefined;
  // Old tars give links the size of their target without storing it.
  const stored = '123456'.includes(flag) ? 0 : toCount(paxValue(pax, 'size') ?? String(header.size));
  const sparseMap: Buffer[] = [];
  const oldMap = flag === 'S' ? await readOldGnuMap(block, reader, sparseMap) : undefined;
  const end = padded(reader.position + stored);
  const map = oldMap ?? (pax.length > 0 ? await readPaxMap(pax, reader, sparseMap) : undefined);
  if (map && map.extents.reduce((sum, { length }) => sum + length, reader.position) > end)
    throw failure('damaged');

  const type = TYPES[flag] ?? (name.endsWith('/') && stored === 0 ? 'directory' : 'file');
  const modified = Number(paxValue(pax, 'mtime')) * 1000 || header.mtime?.getTime();
  const member: Member = {
    name,
    type,
    mode: header.mode === undefined ? undefined : header.mode & 0o7777,
    modified: modified !== undefined && Math.abs(modified) < 8e15 ? modified : undefined,
    offset: reader.position,
    size: type === 'file' ? (map?.size ?? stored) : 0,
    symlinkTo: flag === '2' ? link : undefined,
    hardLinkTo: flag === '1' ? link : undefined,
    extents: map?.extents,
    isFromMacOs: pax.some(([key]) => key.includes('.xattr.com.apple.')),
  };
  return { member, sparseMap, end };
}
