import { failure } from '../../errors';
import type { Source } from '../../io/source';
import { LIMITS } from '../../limits';
import { readExactly } from '../listed/stored';
import { fromDosTime, fromWindowsTime } from '../times';
import { crc16 } from './crc16';

/** What headers of all four levels begin with. */
const COMMON_LENGTH = 22;
const EXTENSION = {
  headerCrc: 0x00,
  name: 0x01,
  folder: 0x02,
  windowsTimes: 0x41,
  largeSizes: 0x42,
  unicodeName: 0x44,
  unicodeFolder: 0x45,
  unixMode: 0x50,
  unixTime: 0x54,
} as const;

export interface LzhHeader {
  /** Such as `lh5`; `lhd` for a folder or link. */
  readonly method: string;
  /** Both raw. In the old levels the name may hold the folder. */
  readonly folder: string;
  readonly name: string;
  /** A part is repeated in Unicode only if the maker's code page cannot hold it. */
  readonly unicodeFolder?: string | undefined;
  readonly unicodeName?: string | undefined;
  /** The maker's letter, such as `U` for Unix and `M` for MS-DOS. */
  readonly system: string;
  readonly modified: number | undefined;
  /** With the file type's bits. */
  readonly mode: number | undefined;
  readonly crc: number;
  readonly size: number;
  readonly dataStart: number;
  readonly packedSize: number;
}

interface Extensions {
  readonly byType: ReadonlyMap<number, Buffer>;
  readonly crcAt: number | undefined;
  readonly end: number;
}

/** Follows the chain whose first length, of `width` bytes, lies just before `start`. */
function readExtensions(source: Source, start: number, width: number): Extensions {
  const byType = new Map<number, Buffer>();
  let end = start;
  let crcAt: number | undefined;
  for (
    let length;
    (length = readExactly(source, end - width, width).readUIntLE(0, width)) > 0;
    end += length
  ) {
    if (length <= width || end + length - start > LIMITS.metadataBytes) throw failure('damaged');
    const bytes = readExactly(source, end, length - width);
    byType.set(bytes.readUInt8(0), bytes.subarray(1));
    if (bytes[0] === EXTENSION.headerCrc && bytes.length >= 3) crcAt = end + 1;
  }
  return { byType, crcAt, end };
}

/** The CRC covers the whole header, with its own two bytes as zeros. */
function checkCrc(source: Source, start: number, end: number, crcAt: number | undefined): void {
  if (crcAt === undefined) return;
  const bytes = readExactly(source, start, end - start);
  const stated = bytes.readUInt16LE(crcAt - start);
  if (crc16(bytes.fill(0, crcAt - start, crcAt - start + 2)) !== stated) throw failure('damaged');
}

/** Amiga archives put a comment after the name, behind a zero. */
const upToZero = (text: string): string => text.split('\0', 1).join('');

function withExtensions(header: LzhHeader, byType: Extensions['byType']): LzhHeader {
  const field = (type: number, length: number = 0): Buffer | undefined => {
    const bytes = byType.get(type);
    return bytes && bytes.length >= length ? bytes : undefined;
  };
  const [unixTime, windowsTimes] = [field(EXTENSION.unixTime, 4), field(EXTENSION.windowsTimes, 16)];
  const sizes = field(EXTENSION.largeSizes, 16);
  return {
    ...header,
    folder: upToZero(field(EXTENSION.folder)?.toString('latin1') ?? '').replaceAll('\xff', '/'),
    name: upToZero(field(EXTENSION.name)?.toString('latin1') ?? header.name),
    unicodeFolder: field(EXTENSION.unicodeFolder)?.toString('utf16le').replaceAll('\uffff', '/'),
    unicodeName: field(EXTENSION.unicodeName)?.toString('utf16le'),
    mode: field(EXTENSION.unixMode, 2)?.readUInt16LE(),
    modified: unixTime
      ? unixTime.readUInt32LE() * 1000
      : ((windowsTimes && fromWindowsTime(windowsTimes, 8)) ?? header.modified),
    packedSize: sizes ? Number(sizes.readBigUInt64LE(0)) : header.packedSize,
    size: sizes ? Number(sizes.readBigUInt64LE(8)) : header.size,
  };
}

const commonFields = (
  bytes: Buffer,
): Pick<LzhHeader, 'method' | 'packedSize' | 'size' | 'folder' | 'mode'> => ({
  method: bytes.toString('latin1', 3, 6),
  packedSize: bytes.readUInt32LE(7),
  size: bytes.readUInt32LE(11),
  folder: '',
  mode: undefined,
});

/** Levels 0 and 1: a length and a sum of one byte each, a DOS time, and the name in place. */
function readOldHeader(source: Source, start: number, common: Buffer): LzhHeader {
  const bytes = readExactly(source, start, common.readUInt8(0) + 2);
  const nameEnd = COMMON_LENGTH + common.readUInt8(21);
  const sum = bytes.subarray(2).reduce((total, byte) => (total + byte) & 0xff, 0);
  if (sum !== bytes[1] || nameEnd + 2 > bytes.length) throw failure('damaged');
  const rest = bytes.subarray(nameEnd + 2);
  const header: LzhHeader = {
    ...commonFields(bytes),
    name: upToZero(bytes.toString('latin1', COMMON_LENGTH, nameEnd)),
    system: rest.toString('latin1', 0, 1),
    modified: fromDosTime(bytes.readUInt32LE(15)),
    crc: bytes.readUInt16LE(nameEnd),
    dataStart: start + bytes.length,
  };
  if (common[20] === 0) {
    if (header.system !== 'U' || rest.length < 8) return header;
    const name = header.name.replace(/[\\\xff]/g, '/');
    return { ...header, name, modified: rest.readUInt32LE(2) * 1000, mode: rest.readUInt16LE(6) };
  }
  const { byType, end, crcAt } = readExtensions(source, header.dataStart, 2);
  checkCrc(source, start, end, crcAt);
  // Here the extensions count as packed data.
  const packedSize = header.packedSize - (end - header.dataStart);
  if (packedSize < 0) throw failure('damaged');
  return withExtensions({ ...header, dataStart: end, packedSize }, byType);
}

/** Levels 2 and 3: a Unix time, and the name among the extensions. */
function readNewHeader(source: Source, start: number, level: 2 | 3): LzhHeader {
  const bytes = readExactly(source, start, level === 2 ? 26 : 32);
  const { byType, end, crcAt } = readExtensions(source, start + bytes.length, level === 2 ? 2 : 4);
  const stated = start + (level === 2 ? bytes.readUInt16LE(0) : bytes.readUInt32LE(24));
  // A writer may add a byte of padding, and the one for OS-9 counts two too few.
  if (Math.abs(stated - end) > 2) throw failure('damaged');
  const dataStart = Math.max(stated, end);
  checkCrc(source, start, dataStart, crcAt);
  const system = bytes.toString('latin1', 23, 24);
  const modified = bytes.readUInt32LE(15) * 1000;
  const header = {
    ...commonFields(bytes),
    name: '',
    system,
    modified,
    crc: bytes.readUInt16LE(21),
    dataStart,
  };
  return withExtensions(header, byType);
}

export function readHeader(source: Source, start: number): LzhHeader {
  const common = readExactly(source, start, COMMON_LENGTH);
  const level = common[20];
  if (!/^-...-$/.test(common.toString('latin1', 2, 7))) throw failure('damaged');
  if (level === 0 || level === 1) return readOldHeader(source, start, common);
  if (level === 2 || level === 3) return readNewHeader(source, start, level);
  throw failure('damaged');
}
