import { failure } from '../../errors';
import type { Source } from '../../io/source';
import { readExactly } from '../listed/stored';

export const SECTOR = 2048;
const FIXED_LENGTH = 33;
const FLAG = { folder: 0x02, associated: 0x04, continues: 0x80 } as const;

export interface Extent {
  readonly start: number;
  readonly length: number;
}

/** A directory record of ISO 9660 (ECMA-119, 9.1). */
export interface DirectoryRecord extends Extent {
  /** Raw. A folder's first two records are named `\0` (itself) and `\x01` (its parent). */
  readonly name: string;
  readonly isFolder: boolean;
  /** A Macintosh resource fork, which has the name of its file. */
  readonly isAssociated: boolean;
  /** The next record holds more of the same file. */
  readonly continues: boolean;
  readonly isInterleaved: boolean;
  readonly modified: number | undefined;
  readonly systemUse: Buffer;
}

/** Seven bytes: years since 1900, month, day, hour, minute, second, quarter hours east of Greenwich. */
export function shortTime(bytes: Buffer): number | undefined {
  const [year = 0, month = 0, day, hour, minute, second, zone] = new Int8Array(bytes.subarray(0, 7));
  if (month === 0 || zone === undefined) return undefined;
  return Date.UTC(1900 + (year & 0xff), month - 1, day, hour, minute, second) - zone * 15 * 60_000;
}

/** Sixteen digits, down to hundredths of a second, and the zone. */
export function longTime(bytes: Buffer): number | undefined {
  const digits = bytes.toString('latin1', 0, 16);
  const time = Date.parse(digits.replace(/^(....)(..)(..)(..)(..)(..)(..)$/, '$1-$2-$3T$4:$5:$6.$70Z'));
  return Number.isNaN(time) || bytes.length < 17 ? undefined : time - bytes.readInt8(16) * 15 * 60_000;
}

/** Numbers are stored in both byte orders, which is the only check that the format has. */
export function bothOrders(bytes: Buffer, at: number): number {
  if (bytes.length < at + 8 || bytes.readUInt32LE(at) !== bytes.readUInt32BE(at + 4))
    throw failure('damaged');
  return bytes.readUInt32LE(at);
}

export function parseRecord(bytes: Buffer): DirectoryRecord {
  const nameEnd = FIXED_LENGTH + (bytes[32] ?? 0);
  if (nameEnd === FIXED_LENGTH || nameEnd > bytes.length) throw failure('damaged');
  const flags = bytes.readUInt8(25);
  return {
    start: (bothOrders(bytes, 2) + bytes.readUInt8(1)) * SECTOR,
    length: bothOrders(bytes, 10),
    name: bytes.toString('latin1', FIXED_LENGTH, nameEnd),
    isFolder: (flags & FLAG.folder) !== 0,
    isAssociated: (flags & FLAG.associated) !== 0,
    continues: (flags & FLAG.continues) !== 0,
    isInterleaved: bytes[27] !== 0,
    modified: shortTime(bytes.subarray(18)),
    systemUse: bytes.subarray(nameEnd + (nameEnd % 2)),
  };
}

/** The unparsed records of one sector of a folder. None crosses into the next. */
export function* recordsIn(sector: Buffer): Generator<Buffer> {
  let at = 0;
  for (let length = sector[at]; length; length = sector[at]) yield sector.subarray(at, (at += length));
}

/** The first record of the folder at `start`, which describes that folder. */
export function ownRecord(source: Source, start: number): DirectoryRecord {
  const [first = Buffer.alloc(0)] = recordsIn(readExactly(source, start, SECTOR));
  return parseRecord(first);
}
