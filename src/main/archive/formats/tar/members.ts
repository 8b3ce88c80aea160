import type { EntryType } from '../../../../shared/entry';
import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { LIMITS } from '../../limits';
import type { Findings } from '../../reading/findings';
import type { Container, Member } from '../stream/member';
import { bodyAt, isOrdinary, readBody, statedSize, type Body } from './body';
import { headerAtOnce, nextHeader, rawName, rawText, type FoundHeader } from './next-header';
import { parsePax, paxValue, type PaxRecords } from './pax';
import { padded } from './signature';

const TYPES: Readonly<Record<string, EntryType>> = {
  2: 'symlink',
  3: 'special',
  4: 'special',
  5: 'directory',
  6: 'special',
  D: 'directory',
};
/** Volume labels, Solaris attributes, the rest of a file from another volume, and other records that describe no file. */
const NOT_FILES = 'VAEINM';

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

const NONE: readonly never[] = [];

export const tarContainer: Container = {
  laterWins: true,
  members: (reader, findings) => readTar(reader, findings, ({ member }) => member),
};

/** Yields each record with the reader at the rest of its body. The caller may or may not read that. */
export const readRecords = (reader: ByteReader, findings: Findings): AsyncGenerator<TarRecord> =>
  readTar(reader, findings, (record) => record);

/** Yields what `pick` takes from each record. A second generator for that would double the promises. */
async function* readTar<T>(
  reader: ByteReader,
  findings: Findings,
  pick: (record: TarRecord) => T | undefined,
): AsyncGenerator<T> {
  let pax: PaxRecords = NONE;
  let extensions: readonly Buffer[] = NONE;
  for (let header; (header = headerAtOnce(reader) ?? (await nextHeader(reader, findings, pax.length > 0)));) {
    const { block, fields } = header;
    if (header.followsDamage) pax = extensions = NONE;
    const flag = String.fromCharCode(block[156] ?? 0);
    const length = padded(fields.size);
    let record: TarRecord;
    if ('xXLKg'.includes(flag)) {
      if (fields.size > LIMITS.metadataBytes) throw failure('damaged');
      if (flag !== 'g') {
        const bytes = reader.takeAtOnce(length) ?? (await reader.take(length));
        extensions = extensions.concat([block, bytes]);
        pax = pax.concat(parseExtension(flag, bytes.subarray(0, fields.size), findings));
        continue;
      }
      const end = reader.position + length;
      record = { member: undefined, extensions: NONE, pax: NONE, main: block, sparseMap: NONE, end };
    } else {
      const name = paxValue(pax, 'GNU.sparse.name') ?? paxValue(pax, 'path') ?? rawName(block);
      const size = statedSize(header, flag, pax);
      const body = isOrdinary(name, size, flag, pax)
        ? bodyAt(reader.position, size)
        : await readBody(block, name, size, flag, pax, reader);
      if (flag === 'M') findings.noteDamage({ code: 'truncated', path: name });
      const member = NOT_FILES.includes(flag) ? undefined : memberOf(header, name, flag, pax, body);
      record = { member, extensions, pax, main: block, sparseMap: body.mapBlocks, end: body.end };
      pax = extensions = NONE;
    }
    const picked = pick(record);
    if (picked) yield picked;
    if (!reader.skipAtOnce(record.end)) await reader.skipTo(record.end);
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

function memberOf(
  { block, fields }: FoundHeader,
  name: string,
  flag: string,
  pax: PaxRecords,
  { offset, stored, map }: Body,
): Member {
  const link =
    flag === '1' || flag === '2' ? (paxValue(pax, 'linkpath') ?? rawText(block, 157, 100)) : undefined;
  const type = TYPES[flag] ?? (stored === 0 && name.endsWith('/') ? 'directory' : 'file');
  const modified = Number(paxValue(pax, 'mtime') ?? 0) * 1000 || fields.modified;
  return {
    name,
    type,
    mode: fields.mode === undefined ? undefined : fields.mode & 0o7777,
    modified: modified !== undefined && Math.abs(modified) < 8e15 ? modified : undefined,
    offset,
    size: type === 'file' ? (map?.size ?? stored) : 0,
    symlinkTo: flag === '2' ? link : undefined,
    hardLinkTo: flag === '1' ? link : undefined,
    extents: map?.extents,
    isFromMacOs: pax.some(([key]) => key.includes('.xattr.com.apple.')),
  };
}
