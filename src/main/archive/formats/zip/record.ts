import type { ExtraField } from 'yauzl';

export const LOCAL_HEADER = 'PK\x03\x04';
export const CENTRAL_HEADER = 'PK\x01\x02';
export const LOCAL_HEADER_LENGTH = 30;
export const CENTRAL_HEADER_LENGTH = 46;
export const UNICODE_PATH = 0x7075;
export const WRAP = 2 ** 32;

export const FLAG = { encrypted: 0x1, dataDescriptor: 0x8, strongEncryption: 0x40, utf8: 0x800 } as const;
/** `strongEncryption` is no real method: it stands in for the flag, which yauzl refuses. */
export const METHOD = { stored: 0, deflate: 8, aes: 99, strongEncryption: 0xffff } as const;

/** One entry as the directory, or in a salvage its local header, describes it. The names are yauzl's. */
export interface ZipRecord {
  readonly versionMadeBy: number;
  readonly generalPurposeBitFlag: number;
  readonly compressionMethod: number;
  readonly lastModFileTime: number;
  readonly lastModFileDate: number;
  readonly crc32: number;
  compressedSize: number;
  uncompressedSize: number;
  readonly externalFileAttributes: number;
  /** From the start of the source, with stubs, volumes and wrapping accounted for. */
  relativeOffsetOfLocalHeader: number;
  readonly fileNameRaw: Buffer;
  readonly extraFields: readonly ExtraField[];
}

export function extraField(record: ZipRecord, id: number): Buffer | undefined {
  return record.extraFields.find((field) => field.id === id)?.data;
}

/** The length of a local header with its name and extra fields, if `bytes` has one at `at`. */
export function localHeaderLength(bytes: Buffer, at: number): number | undefined {
  if (at + LOCAL_HEADER_LENGTH > bytes.length || bytes.readUInt32LE(at) !== 0x04034b50) return undefined;
  return LOCAL_HEADER_LENGTH + bytes.readUInt16LE(at + 26) + bytes.readUInt16LE(at + 28);
}
