import type { DirectoryCursor } from './directory';
import {
  CENTRAL_HEADER_LENGTH,
  findField,
  FLAG,
  METHOD,
  uint16At,
  uint32At,
  WRAP,
  ZIP64_FIELD,
  type ZipRecord,
} from './record';

/** The fields that Zip64 can widen, in its order. */
const WIDENED = ['uncompressedSize', 'compressedSize', 'relativeOffsetOfLocalHeader'] as const;
const IS_WIDE = 0xffffffff;

/**
 * Reads what a listing needs of a directory record, where it lies: yauzl makes five buffers for each.
 * The record's `bytes` are overwritten once it has been passed on.
 */
export function parseInPlace({ block: bytes, start }: DirectoryCursor): ZipRecord | undefined {
  const flags = uint16At(bytes, start + 8);
  const isStrong = (flags & FLAG.strongEncryption) !== 0;
  const nameStart = start + CENTRAL_HEADER_LENGTH;
  const nameEnd = nameStart + uint16At(bytes, start + 28);
  const record: ZipRecord = {
    versionMadeBy: uint16At(bytes, start + 4),
    generalPurposeBitFlag: isStrong ? flags | FLAG.encrypted : flags,
    compressionMethod: isStrong ? METHOD.strongEncryption : uint16At(bytes, start + 10),
    lastModFileTime: uint16At(bytes, start + 12),
    lastModFileDate: uint16At(bytes, start + 14),
    crc32: uint32At(bytes, start + 16),
    compressedSize: uint32At(bytes, start + 20),
    uncompressedSize: uint32At(bytes, start + 24),
    externalFileAttributes: uint32At(bytes, start + 38),
    relativeOffsetOfLocalHeader: uint32At(bytes, start + 42),
    bytes,
    nameStart,
    nameEnd,
    extraEnd: nameEnd + uint16At(bytes, start + 30),
  };
  return findField(record, ZIP64_FIELD, 0) < 0 ? record : widen(record);
}

function widen(record: ZipRecord): ZipRecord | undefined {
  const wide = WIDENED.filter((name) => record[name] === IS_WIDE);
  let at = findField(record, ZIP64_FIELD, 8 * wide.length);
  if (at < 0) return undefined;
  for (const name of wide) {
    record[name] = uint32At(record.bytes, at) + uint32At(record.bytes, at + 4) * WRAP;
    at += 8;
  }
  return record;
}
