import { startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import {
  CENTRAL_HEADER,
  CENTRAL_HEADER_LENGTH,
  LOCAL_HEADER,
  LOCAL_HEADER_LENGTH,
  localHeaderLength,
  WRAP,
} from './record';

const END = 'PK\x05\x06';
const ZIP64_END = 'PK\x06\x06';
const ZIP64_LOCATOR = 'PK\x06\x07';
/** First the longest comment, then a generous amount of trailing junk. */
const SEARCH_LENGTHS = [66_000, 4 * 1024 * 1024];

/** Where the directory really is, which its end record may get wrong. */
export interface EndRecord {
  readonly directoryStart: number;
  readonly directoryEnd: number;
  readonly count: number;
  /** What the archive's own offsets lack: the length of a stub that was put in front. */
  readonly shift: number;
  /** Offsets past 4 GiB were cut to 32 bits, as macOS does. */
  readonly offsetsWrap: boolean;
  readonly comment: Buffer;
  /** Where its comment ends. */
  readonly archiveEnd: number;
}

export function findEndRecord(source: Source): EndRecord | undefined {
  for (const length of SEARCH_LENGTHS) {
    const from = Math.max(0, source.size - length);
    const tail = source.read(from, length);
    const previous = (before: number): number => (before < 0 ? -1 : tail.lastIndexOf(END, before, 'latin1'));
    // The signature may also occur by chance, in a comment or in junk.
    for (let at = previous(tail.length - 22); at >= 0; at = previous(at - 1)) {
      const record = readEndRecord(source, from + at, tail.subarray(at));
      if (record) return record;
    }
    if (from === 0) break;
  }
  return undefined;
}

function readEndRecord(source: Source, position: number, end: Buffer): EndRecord | undefined {
  const zip64 = findZip64End(source, position);
  const wide = (at: number): number | undefined => zip64 && Number(zip64.bytes.readBigUInt64LE(at));
  const size = wide(40) ?? end.readUInt32LE(12);
  const offset = wide(48) ?? end.readUInt32LE(16);
  const disk = zip64?.bytes.readUInt32LE(20) ?? end.readUInt16LE(6);
  const count = wide(32) ?? end.readUInt16LE(10);
  const comment = end.subarray(22, 22 + end.readUInt16LE(20));
  const archiveEnd = position + 22 + comment.length;
  const stated = (source.volumes[disk]?.start ?? 0) + offset;
  const measured = (zip64?.position ?? position) - size;
  if (size === 0) {
    const isEmpty = count === 0 && measured === 0;
    return isEmpty
      ? { directoryStart: 0, directoryEnd: 0, count, shift: 0, offsetsWrap: false, comment, archiveEnd }
      : undefined;
  }

  const start = [measured, stated].find((candidate) => startsWith(source.read(candidate, 4), CENTRAL_HEADER));
  if (start === undefined) return undefined;
  const offsetsWrap = start > stated && (start - stated) % WRAP === 0;
  // The directory may also have moved alone, as when bytes were put between the entries and it.
  const hasMovedAlone =
    start !== stated && !leadsToEntry(source, start, start - stated) && leadsToEntry(source, start, 0);
  const shift = offsetsWrap || hasMovedAlone ? 0 : start - stated;
  // This end belongs to a zip stored inside one that has lost its own.
  if (shift > 0 && (startsWith(source.read(0, 4), LOCAL_HEADER) || followsLocalHeader(source, shift)))
    return undefined;
  return {
    directoryStart: start,
    directoryEnd: start + size,
    count,
    shift,
    offsetsWrap,
    comment,
    archiveEnd,
  };
}

/** Whether the directory's first record, with its offset shifted, points at a local header of its own name. */
function leadsToEntry(source: Source, directoryStart: number, shift: number): boolean {
  const record = source.read(directoryStart, CENTRAL_HEADER_LENGTH);
  if (record.length < CENTRAL_HEADER_LENGTH) return false;
  const name = source.read(directoryStart + CENTRAL_HEADER_LENGTH, record.readUInt16LE(28));
  const header = source.read(record.readUInt32LE(42) + shift, LOCAL_HEADER_LENGTH + name.length);
  return startsWith(header, LOCAL_HEADER) && header.subarray(LOCAL_HEADER_LENGTH).equals(name);
}

function followsLocalHeader(source: Source, position: number): boolean {
  const before = source.read(Math.max(0, position - 4096), Math.min(position, 4096));
  const at = before.lastIndexOf(LOCAL_HEADER, undefined, 'latin1');
  return at >= 0 && localHeaderLength(before, at) === before.length - at;
}

function findZip64End(source: Source, endPosition: number): { position: number; bytes: Buffer } | undefined {
  const locator = source.read(endPosition - 20, 20);
  if (!startsWith(locator, ZIP64_LOCATOR)) return undefined;
  const stated = (source.volumes[locator.readUInt32LE(4)]?.start ?? 0) + Number(locator.readBigUInt64LE(8));
  return [endPosition - 20 - 56, stated]
    .map((position) => ({ position, bytes: source.read(position, 56) }))
    .find(({ bytes }) => bytes.length === 56 && startsWith(bytes, ZIP64_END));
}
