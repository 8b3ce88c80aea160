import { Header } from 'tar/core/raw';
import type { ByteReader } from '../../../io/byte-reader';
import { NOT_FILES, padded, rawName, rawText } from '../members';
import { parsePax, type PaxRecords, paxValue, toCount } from '../pax';
import { BLOCK } from '../signature';
import { paddingFor } from './headers';

const NAME_FIELD_SIZE = 100;
const NAME_OFFSET = 0;
const LINK_OFFSET = 157;
const CHECKSUM_OFFSET = 148;
const FLAG_OFFSET = 156;

/** The headers of a member as they are stored. Names are raw: one character for each byte. */
export interface StoredMember {
  /** False for labels and global settings, which the listing does not count. */
  readonly isEntry: boolean;
  /** All of its headers, byte for byte. */
  readonly headers: readonly Buffer[];
  readonly main: Buffer;
  /** What its extended headers say, GNU long names included. */
  readonly records: PaxRecords;
  /** Blocks that continue the main header of an old sparse file. */
  readonly continuations: readonly Buffer[];
  /** The length of the padded body, which the reader stands at. */
  readonly bodySize: number;
}

async function readContinuations(main: Buffer, reader: ByteReader): Promise<Buffer[]> {
  const blocks: Buffer[] = [];
  for (let more = main[482]; more; more = blocks.at(-1)?.[504]) blocks.push(await reader.take(BLOCK));
  return blocks;
}

/** Walks a tar that was listed without damage. The caller reads or skips each body. */
export async function* storedMembers(reader: ByteReader): AsyncGenerator<StoredMember> {
  let headers: Buffer[] = [];
  let records: PaxRecords = [];
  while ((await reader.peek(BLOCK)).length === BLOCK) {
    const main = await reader.take(BLOCK);
    const { cksumValid, size } = new Header(main);
    // An end mark, which tars that were joined also have in the middle.
    if (!cksumValid || size === undefined) continue;
    const flag = main.toString('latin1', FLAG_OFFSET, FLAG_OFFSET + 1);
    if (flag === 'g') {
      yield { isEntry: false, headers: [main], main, records: [], continuations: [], bodySize: padded(size) };
    } else if ('xXLK'.includes(flag)) {
      const body = await reader.take(padded(size));
      headers.push(main, body);
      if (flag === 'L' || flag === 'K')
        records.push([flag === 'L' ? 'path' : 'linkpath', rawText(body, 0, size)]);
      else records = records.concat(parsePax(body.subarray(0, size)));
    } else {
      const continuations = flag === 'S' ? await readContinuations(main, reader) : [];
      const bodySize = '123456'.includes(flag)
        ? 0
        : padded(toCount(paxValue(records, 'size') ?? String(size)));
      headers.push(main, ...continuations);
      yield { isEntry: !NOT_FILES.includes(flag), headers, main, records, continuations, bodySize };
      [headers, records] = [[], []];
    }
  }
}

export function storedName({ records, main }: StoredMember): string {
  return paxValue(records, 'GNU.sparse.name') ?? paxValue(records, 'path') ?? rawName(main);
}

/** tar's `Pax` would drop the records that it does not know, such as extended attributes. */
function paxHeader(records: PaxRecords): Buffer[] {
  if (records.length === 0) return [];
  const lines = records.map(([key, value]) => {
    const rest = ` ${key}=${value}\n`;
    // The length counts its own digits.
    return `${rest.length + String(rest.length + String(rest.length).length).length}${rest}`;
  });
  const body = Buffer.from(lines.join(''), 'latin1');
  const block = Buffer.alloc(BLOCK);
  new Header({
    path: 'PaxHeader',
    type: 'ExtendedHeader',
    mode: 0o644,
    size: body.length,
    mtime: new Date(0),
  }).encode(block);
  return [block, body, paddingFor(body.length)];
}

/** The member's headers with another name or hard link target, and all else as it was. */
export function retitled(member: StoredMember, name: string | undefined, link: string | undefined): Buffer[] {
  const main = Buffer.from(member.main);
  let { records } = member;
  const set = (key: string, offset: number, value: string): void => {
    main.fill(0, offset, offset + NAME_FIELD_SIZE).write(value, offset, NAME_FIELD_SIZE, 'latin1');
    records = records.filter(([other]) => other !== key);
    if (value.length > NAME_FIELD_SIZE) records.push([key, value]);
  };
  if (link !== undefined) set('linkpath', LINK_OFFSET, link);
  if (name !== undefined) {
    // GNU's format keeps other things where POSIX has the start of a long name.
    if (main.toString('latin1', 257, 263) === 'ustar\0') main.fill(0, 345, 500);
    set('path', NAME_OFFSET, name);
    records = records.map(([key, value]) => [key, key === 'GNU.sparse.name' ? name : value]);
  }
  const sum = main.fill(' ', CHECKSUM_OFFSET, FLAG_OFFSET).reduce((total, byte) => total + byte, 0);
  main.write(`${sum.toString(8).padStart(6, '0')}\0`, CHECKSUM_OFFSET, 'latin1');
  return [...paxHeader(records), main, ...member.continuations];
}
