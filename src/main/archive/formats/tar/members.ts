import type { Header } from 'tar/core/raw';
import type { EntryType } from '../../../../shared/entry';
import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { LIMITS } from '../../limits';
import type { Findings } from '../../reading/findings';
import type { Container, Member } from '../stream/member';
import { nextHeader, rawName, rawText } from './next-header';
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

export const tarContainer: Container = {
  laterWins: true,
  async *members(reader, findings) {
    for await (const { member } of readRecords(reader, findings)) if (member) yield member;
  },
};

/** Yields each record with the reader at the rest of its body. The caller may or may not read that. */
export async function* readRecords(reader: ByteReader, findings: Findings): AsyncGenerator<TarRecord> {
  let pending: PaxRecords = [];
  let extensions: Buffer[] = [];
  for (let next; (next = await nextHeader(reader, findings, pending.length > 0));) {
    const { block, header, size, followsDamage } = next;
    if (followsDamage) [pending, extensions] = [[], []];
    const flag = String.fromCharCode(block[156] ?? 0);
    if ('xXLKg'.includes(flag) && size > LIMITS.metadataBytes) throw failure('damaged');
    if ('xXLK'.includes(flag)) {
      const body = await reader.take(padded(size));
      extensions.push(block, body);
      pending = pending.concat(parseExtension(flag, body.subarray(0, size), findings));
    } else if (flag === 'g') {
      const end = reader.position + padded(size);
      yield { member: undefined, extensions: [], pax: [], main: block, sparseMap: [], end };
      await reader.skipTo(end);
    } else {
      const { member, sparseMap, end } = await readMember(block, header, flag, pending, reader);
      if (flag === 'M') findings.noteDamage({ code: 'truncated', path: member.name });
      const isFile = flag !== 'M' && !NOT_FILES.includes(flag);
      yield { member: isFile ? member : undefined, extensions, pax: pending, main: block, sparseMap, end };
      [pending, extensions] = [[], []];
      await reader.skipTo(end);
    }
  }
}

function parseExtension(flag: string, bytes: Buffer, findings: Findings): PaxRecords {
  if (flag === 'L' || flag === 'K')
    return [[flag === 'L' ? 'path' : 'linkpath', rawText(bytes, 0, bytes.length)]];
  try {
    return parsePax(bytes);
  } catch {
    findings.noteDamage({ code: 'bad-header' });
    return [];
  }
}

const followsNoData = (block: Buffer): boolean => isTarHeader(block) || block.every((byte) => byte === 0);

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
  const stated = '123456'.includes(flag) ? 0 : toCount(paxValue(pax, 'size') ?? String(header.size));
  // They also mark a folder only by its slash, and may state a size for it. Then the next header follows at once.
  const isOldFolder =
    stated > 0 && '0\0'.includes(flag) && name.endsWith('/') && followsNoData(await reader.peek(BLOCK));
  const stored = isOldFolder ? 0 : stated;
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
