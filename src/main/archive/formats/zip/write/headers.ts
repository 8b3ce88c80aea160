import { NO_BYTES } from '../../../io/chunks';
import { LOCAL_HEADER_LENGTH, ZIP64_FIELD } from '../record';

const MAX_16 = 0xffff;
export const MAX_32 = 0xffffffff;
const ZIP64_VERSION = 45;

/** What the local header and the directory say about an entry. `extra` is without the Zip64 field. */
export interface HeaderFields {
  readonly madeBy: number;
  readonly versionNeeded: number;
  readonly flags: number;
  readonly method: number;
  /** The date in the upper half, the time in the lower. */
  readonly dosTime: number;
  readonly crc32: number;
  readonly packedSize: number;
  readonly size: number;
  readonly name: Buffer;
  readonly extra: Buffer;
  readonly comment: Buffer;
  readonly internalAttributes: number;
  readonly externalAttributes: number;
}

export function encodeField(id: number, data: Buffer): Buffer {
  const field = Buffer.allocUnsafe(4 + data.length);
  field.writeUInt16LE(id, 0);
  field.writeUInt16LE(data.length, 2);
  data.copy(field, 4);
  return field;
}

function zip64Field(values: readonly number[]): Buffer {
  if (values.length === 0) return NO_BYTES;
  const data = Buffer.allocUnsafe(8 * values.length);
  values.forEach((value, index) => data.writeBigUInt64LE(BigInt(value), 8 * index));
  return encodeField(ZIP64_FIELD, data);
}

export const hasWideSizes = (record: HeaderFields): boolean =>
  record.size >= MAX_32 || record.packedSize >= MAX_32;

/** The 26 bytes that both kinds of header share. */
function writeCommon(header: Buffer, at: number, record: HeaderFields, wide: boolean, zip64: Buffer): void {
  header.writeUInt16LE(Math.max(record.versionNeeded, zip64.length > 0 ? ZIP64_VERSION : 0), at);
  header.writeUInt16LE(record.flags, at + 2);
  header.writeUInt16LE(record.method, at + 4);
  header.writeUInt32LE(record.dosTime, at + 6);
  header.writeUInt32LE(record.crc32, at + 10);
  header.writeUInt32LE(wide ? MAX_32 : record.packedSize, at + 14);
  header.writeUInt32LE(wide ? MAX_32 : record.size, at + 18);
  header.writeUInt16LE(record.name.length, at + 22);
  header.writeUInt16LE(zip64.length + record.extra.length, at + 24);
}

/** `wide` makes room for 64-bit sizes, which must be settled before the data is written. */
export function localHeader(record: HeaderFields, wide: boolean): Buffer {
  const zip64 = zip64Field(wide ? [record.size, record.packedSize] : []);
  const header = Buffer.allocUnsafe(LOCAL_HEADER_LENGTH);
  header.writeUInt32LE(0x04034b50, 0);
  writeCommon(header, 4, record, wide, zip64);
  return Buffer.concat([header, record.name, zip64, record.extra]);
}

export function dataDescriptor(record: HeaderFields, wide: boolean): Buffer {
  const descriptor = Buffer.alloc(wide ? 24 : 16);
  descriptor.writeUInt32LE(0x08074b50, 0);
  descriptor.writeUInt32LE(record.crc32, 4);
  descriptor.writeUIntLE(record.packedSize, 8, wide ? 6 : 4);
  descriptor.writeUIntLE(record.size, wide ? 16 : 12, wide ? 6 : 4);
  return descriptor;
}

export function directoryHeader(record: HeaderFields, offset: number): Buffer {
  const wide = hasWideSizes(record);
  const zip64 = zip64Field([
    ...(wide ? [record.size, record.packedSize] : []),
    ...(offset >= MAX_32 ? [offset] : []),
  ]);
  const header = Buffer.allocUnsafe(46);
  header.writeUInt32LE(0x02014b50, 0);
  header.writeUInt16LE(record.madeBy, 4);
  writeCommon(header, 6, record, wide, zip64);
  header.writeUInt16LE(record.comment.length, 32);
  header.writeUInt16LE(0, 34); // The volume that the entry starts on.
  header.writeUInt16LE(record.internalAttributes, 36);
  header.writeUInt32LE(record.externalAttributes, 38);
  header.writeUInt32LE(Math.min(offset, MAX_32), 42);
  return Buffer.concat([header, record.name, zip64, record.extra, record.comment]);
}

function zip64End(count: number, offset: number, size: number): Buffer {
  const end = Buffer.alloc(56 + 20);
  end.writeUInt32LE(0x06064b50, 0);
  end.writeBigUInt64LE(44n, 4); // The length of the rest of this record.
  end.writeUInt16LE(ZIP64_VERSION, 12);
  end.writeUInt16LE(ZIP64_VERSION, 14);
  [count, count, size, offset].forEach((value, index) => end.writeBigUInt64LE(BigInt(value), 24 + 8 * index));
  // The locator, which points back to the record.
  end.writeUInt32LE(0x07064b50, 56);
  end.writeBigUInt64LE(BigInt(offset + size), 64);
  end.writeUInt32LE(1, 72);
  return end;
}

/** What follows a directory of `count` entries that lies at `offset` and is `size` bytes long. */
export function endRecords(count: number, offset: number, size: number, comment: Buffer): Buffer {
  const text = comment.subarray(0, MAX_16);
  const end = Buffer.alloc(22);
  end.writeUInt32LE(0x06054b50, 0);
  end.writeUInt16LE(Math.min(count, MAX_16), 8);
  end.writeUInt16LE(Math.min(count, MAX_16), 10);
  end.writeUInt32LE(Math.min(size, MAX_32), 12);
  end.writeUInt32LE(Math.min(offset, MAX_32), 16);
  end.writeUInt16LE(text.length, 20);
  const isWide = count >= MAX_16 || offset >= MAX_32 || size >= MAX_32;
  return Buffer.concat([isWide ? zip64End(count, offset, size) : NO_BYTES, end, text]);
}
