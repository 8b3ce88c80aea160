import type { EntryType } from '../../../../shared/entry';
import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { LIMITS } from '../../limits';
import type { Findings } from '../../reading/findings';
import type { Container, Member, Members } from '../stream/member';
import { bodyAt, isOrdinary, readBody, statedSize, type Body } from './body';
import { fieldsOf, type HeaderFields } from './header-fields';
import { nextHeader, rawName, rawText } from './next-header';
import { parsePax, paxValue, type PaxRecords } from './pax';
import { BLOCK, padded } from './signature';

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
const PLAIN = '0\x00125';
/** PAX headers and GNU's long names, which describe the member after them. */
const EXTENSIONS = 'xXLK';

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
  members: (reader, findings) => new TarReader(reader, findings),
};

/** Yields each record with the reader at the rest of its body. The caller may or may not read that. */
export const readRecords = (reader: ByteReader, findings: Findings): AsyncGenerator<TarRecord> =>
  new TarReader(reader, findings).records();

class TarReader implements Members {
  readonly #reader: ByteReader;
  readonly #findings: Findings;
  /** Where the next header is due. */
  #next: number;
  /** What the extended headers since the last member say. */
  #pax: PaxRecords = NONE;

  constructor(reader: ByteReader, findings: Findings) {
    this.#reader = reader;
    this.#findings = findings;
    this.#next = reader.position;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Member> {
    for await (const { member } of this.records()) if (member) yield member;
  }

  /** Stops before anything but a sound header of a plain file, folder or link, and leaves that to `records`. */
  nextAtOnce(): Member | undefined {
    while (this.#reader.skipAtOnce(this.#next)) {
      const block = this.#reader.lookAtOnce(BLOCK);
      const fields = block && fieldsOf(block);
      if (!fields) break;
      const flag = flagOf(block);
      if (fields.isPlain && this.#pax === NONE && (flag === '0' || flag === '5'))
        return this.#simpleMember(block, fields, flag);
      if (PLAIN.includes(flag)) return this.#plainMember(block, fields, flag);
      if (!EXTENSIONS.includes(flag) || !this.#extendAtOnce(flag, fields.size)) break;
    }
    return undefined;
  }

  async *records(): AsyncGenerator<TarRecord> {
    const [reader, findings] = [this.#reader, this.#findings];
    let extensions: readonly Buffer[] = NONE;
    for (;;) {
      await reader.skipTo(this.#next);
      const header = await nextHeader(reader, findings, this.#pax.length > 0);
      if (!header) return;
      if (header.followsDamage) this.#pax = extensions = NONE;
      const { block, fields } = header;
      const flag = flagOf(block);
      if (flag !== 'g' && !EXTENSIONS.includes(flag)) {
        yield await this.#record(block, fields, flag, extensions);
        extensions = NONE;
        continue;
      }
      if (fields.size > LIMITS.metadataBytes) throw failure('damaged');
      const end = (this.#next = reader.position + padded(fields.size));
      if (flag === 'g')
        yield { member: undefined, extensions: NONE, pax: NONE, main: block, sparseMap: NONE, end };
      else {
        const bytes = await reader.take(padded(fields.size));
        extensions = extensions.concat([block, bytes]);
        this.#extend(flag, bytes.subarray(0, fields.size));
      }
    }
  }

  /** The same as `#plainMember` in far fewer steps, for a file or folder that one header describes. */
  #simpleMember(block: Buffer, { mode, modified, size }: HeaderFields, flag: string): Member | undefined {
    const name = rawName(block);
    if (flag === '0' && name.endsWith('/')) return undefined;
    const offset = this.#reader.position + BLOCK;
    this.#reader.skipAtOnce(offset);
    this.#next = padded(offset + size);
    return {
      name,
      type: flag === '0' ? 'file' : 'directory',
      mode,
      modified,
      offset,
      size,
      symlinkTo: undefined,
      hardLinkTo: undefined,
      extents: undefined,
      isFromMacOs: false,
    };
  }

  #plainMember(block: Buffer, fields: HeaderFields, flag: string): Member | undefined {
    const pax = this.#pax;
    const name = nameOf(block, pax);
    const size = statedSize(fields, flag, pax);
    if (!isOrdinary(name, size, flag, pax)) return undefined;
    const body = bodyAt(this.#reader.position + BLOCK, size);
    const member = memberOf(block, fields, name, flag, pax, body);
    this.#reader.skipAtOnce(body.offset);
    this.#next = body.end;
    this.#pax = NONE;
    return member;
  }

  async #record(
    main: Buffer,
    fields: HeaderFields,
    flag: string,
    extensions: readonly Buffer[],
  ): Promise<TarRecord> {
    const pax = this.#pax;
    const name = nameOf(main, pax);
    const body = await readBody(main, name, statedSize(fields, flag, pax), flag, pax, this.#reader);
    if (flag === 'M') this.#findings.noteDamage({ code: 'truncated', path: name });
    const member = NOT_FILES.includes(flag) ? undefined : memberOf(main, fields, name, flag, pax, body);
    this.#next = body.end;
    this.#pax = NONE;
    return { member, extensions, pax, main, sparseMap: body.mapBlocks, end: body.end };
  }

  #extendAtOnce(flag: string, size: number): boolean {
    const bytes = size <= LIMITS.metadataBytes && this.#reader.lendAtOnce(BLOCK + padded(size));
    if (!bytes) return false;
    this.#next = this.#reader.position;
    this.#extend(flag, bytes.subarray(BLOCK, BLOCK + size));
    return true;
  }

  #extend(flag: string, bytes: Buffer): void {
    this.#pax = this.#pax.concat(parseExtension(flag, bytes, this.#findings));
  }
}

const flagOf = (block: Buffer): string => String.fromCharCode(block[156] ?? 0);

const nameOf = (block: Buffer, pax: PaxRecords): string =>
  paxValue(pax, 'GNU.sparse.name') ?? paxValue(pax, 'path') ?? rawName(block);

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
  block: Buffer,
  fields: HeaderFields,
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
    mode: fields.mode,
    modified: modified !== undefined && Math.abs(modified) < 8e15 ? modified : undefined,
    offset,
    size: type === 'file' ? (map?.size ?? stored) : 0,
    symlinkTo: flag === '2' ? link : undefined,
    hardLinkTo: flag === '1' ? link : undefined,
    extents: map?.extents,
    isFromMacOs: pax.some(([key]) => key.includes('.xattr.com.apple.')),
  };
}
