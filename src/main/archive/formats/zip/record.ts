export const LOCAL_HEADER = 'PK\x03\x04';
export const CENTRAL_HEADER = 'PK\x01\x02';
export const LOCAL_HEADER_LENGTH = 30;
export const CENTRAL_HEADER_LENGTH = 46;
export const ZIP64_FIELD = 0x0001;
export const UNICODE_PATH = 0x7075;
export const WRAP = 2 ** 32;

export const FLAG = { encrypted: 0x1, dataDescriptor: 0x8, strongEncryption: 0x40, utf8: 0x800 } as const;
/** `strongEncryption` is no real method: it stands in for the flag, which yauzl refuses. */
export const METHOD = { stored: 0, deflate: 8, aes: 99, strongEncryption: 0xffff } as const;

/** Where an entry's data lies, and how it is packed. The names are yauzl's. */
export interface Placement {
  readonly compressionMethod: number;
  compressedSize: number;
  uncompressedSize: number;
  /** From the start of the source, with stubs, volumes and wrapping accounted for. */
  relativeOffsetOfLocalHeader: number;
}

/** A header's name and extra fields, where they lie in a larger buffer. A view of each would be slow to make. */
export interface HeaderTail {
  readonly bytes: Buffer;
  readonly nameStart: number;
  /** The extra fields start here. */
  readonly nameEnd: number;
  readonly extraEnd: number;
}

/** One entry as the directory, or in a salvage its local header, describes it. */
export interface ZipRecord extends Placement, HeaderTail {
  readonly versionMadeBy: number;
  readonly generalPurposeBitFlag: number;
  readonly lastModFileTime: number;
  readonly lastModFileDate: number;
  readonly crc32: number;
  readonly externalFileAttributes: number;
}

// Buffer's own readers check their argument, which takes longer than the read.
export const uint16At = (bytes: Buffer, at: number): number => (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8);
export const uint32At = (bytes: Buffer, at: number): number =>
  (uint16At(bytes, at) | (uint16At(bytes, at + 2) << 16)) >>> 0;

export const rawName = ({ bytes, nameStart, nameEnd }: HeaderTail): Buffer =>
  bytes.subarray(nameStart, nameEnd);

/** Where in `bytes` the data of an extra field starts, or -1 if there is none of at least `leastLength`. */
export function findField({ bytes, nameEnd, extraEnd }: HeaderTail, id: number, leastLength: number): number {
  for (let data = nameEnd + 4; data <= extraEnd; data += uint16At(bytes, data - 2) + 4) {
    if (uint16At(bytes, data - 4) === id)
      return Math.min(uint16At(bytes, data - 2), extraEnd - data) >= leastLength ? data : -1;
  }
  return -1;
}

/** The data of an extra field. One that claims more than the header holds is cut short. */
export function extraField(tail: HeaderTail, id: number): Buffer | undefined {
  const data = findField(tail, id, 0);
  if (data < 0) return undefined;
  return tail.bytes.subarray(data, Math.min(data + uint16At(tail.bytes, data - 2), tail.extraEnd));
}

/** The length of a local header with its name and extra fields, if `bytes` has one at `at`. */
export function localHeaderLength(bytes: Buffer, at: number): number | undefined {
  if (at + LOCAL_HEADER_LENGTH > bytes.length || bytes.readUInt32LE(at) !== 0x04034b50) return undefined;
  return LOCAL_HEADER_LENGTH + bytes.readUInt16LE(at + 26) + bytes.readUInt16LE(at + 28);
}
