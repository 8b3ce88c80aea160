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
export const NOT_FILES = 'VAEIN';

export const padded = (position: number): number => Math.ceil(position / BLOCK) * BLOCK;

/** `Header` decodes names as UTF-8 and so loses legacy ones; they are read again, raw. */
export function rawText(block: Buffer, at: number, length: number): string {
  const nul = block.indexOf(0, at);
  return block.toString('latin1', at, nul < 0 ? at + length : Math.min(nul, at + length));
}

export function rawName(block: Buffer): string {
  const name = rawText(block, 0, 100);
  const prefix =
    block[345] && block.toString('latin1', 257, 263) === 'ustar\0' ? rawText(block, 345, 155) : '';
  return prefix ? `${prefix}/${name}` : name;
}

/** `needsEndMark` is asked at the end: whether nothing but the mark can show that the tar is whole. */
export function tarContainer(needsEndMark: () => boolean): Container {
  return { laterWins: true, members: (reader, noteDamage) => readMembers(reader, noteDamage, needsEndMark) };
}

async function* readMembers(
  reader: ByteReader,
  noteDamage: (problem: Problem) => void,
  needsEndMark: () => boolean,
): AsyncGenerator<Member> {
  let pending: PaxRecords = [];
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
      pending = [];
    } else {
      if (ended && skippedJunk) noteDamage({ code: 'bad-header' });
      zeroBlocks = 0;
      skippedJunk = false;
      const flag = String.fromCharCode(block[156] ?? 0);
      if ('xXLKg'.includes(flag)) {
        pending = pending.concat(await readMetadata(flag, header.size, reader, noteDamage));
        continue;
      }
      const { member, end } = await readMember(block, header, flag, pending, reader);
      pending = [];
      if (flag === 'M') noteDamage({ code: 'truncated', path: member.name });
      else if (!NOT_FILES.includes(flag)) yield member;
      await reader.skipTo(end);
    }
  }
}

async function readMetadata(
  flag: string,
  size: number,
  reader: ByteReader,
  noteDamage: (problem: Problem) => void,
): Promise<PaxRecords> {
  if (size > LIMITS.metadataBytes) throw failure('damaged');
  const bytes = (await reader.take(padded(size))).subarray(0, size);
  if (flag === 'L' || flag === 'K') return [[flag === 'L' ? 'path' : 'linkpath', rawText(bytes, 0, size)]];
  try {
    return flag === 'g' ? [] : parsePax(bytes);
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
): Promise<{ member: Member; end: number }> {
  const name = paxValue(pax, 'GNU.sparse.name') ?? paxValue(pax, 'path') ?? rawName(block);
  const link =
    flag === '1' || flag === '2' ? (paxValue(pax, 'linkpath') ?? rawText(block, 157, 100)) : undefined;
  // Old tars give links the size of their target without storing it.
  const stored = '123456'.includes(flag) ? 0 : toCount(paxValue(pax, 'size') ?? String(header.size));
  const oldMap = flag === 'S' ? await readOldGnuMap(block, reader) : undefined;
  const end = padded(reader.position + stored);
  const map = oldMap ?? (pax.length > 0 ? await readPaxMap(pax, reader) : undefined);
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
  return { member, end };
}
