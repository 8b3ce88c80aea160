import { Header } from 'tar/core/raw';
import type { Owner } from '../../../create/items';
import type { TarRecord } from '../members';
import { rawText } from '../next-header';
import { type PaxRecords, paxValue } from '../pax';
import { BLOCK } from '../signature';
import { paddingFor } from './headers';

const NAME_FIELD_SIZE = 100;
const NAME_OFFSET = 0;
const LINK_OFFSET = 157;
const CHECKSUM_OFFSET = 148;
const FLAG_OFFSET = 156;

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

/** The member's headers with another name or hard link target, and all else as it was. Names are raw. */
export function renamedHeaders(
  record: TarRecord,
  name: string | undefined,
  link: string | undefined,
): Buffer[] {
  const main = Buffer.from(record.main);
  let records = record.pax;
  const set = (key: string, offset: number, value: string): void => {
    main.fill(0, offset, offset + NAME_FIELD_SIZE).write(value, offset, NAME_FIELD_SIZE, 'latin1');
    records = records.filter(([other]) => other !== key);
    if (value.length > NAME_FIELD_SIZE) records = [...records, [key, value]];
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
  return [...paxHeader(records), main, ...record.sparseMap];
}

export function ownerOf({ main, pax }: TarRecord): Owner {
  const header = new Header(main);
  // `Header` skips the names in GNU's format.
  const text = (key: string, offset: number): string =>
    Buffer.from(paxValue(pax, key) ?? rawText(main, offset, 32), 'latin1').toString();
  const number = (key: 'uid' | 'gid'): number => Number(paxValue(pax, key) ?? header[key]) || 0;
  return { uid: number('uid'), gid: number('gid'), uname: text('uname', 265), gname: text('gname', 297) };
}
