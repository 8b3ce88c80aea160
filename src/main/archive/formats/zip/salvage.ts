import { throwIfCancelled } from '../../errors';
import { Pacer } from '../../io/pacer';
import type { Source } from '../../io/source';
import {
  extraField,
  FLAG,
  LOCAL_HEADER,
  LOCAL_HEADER_LENGTH,
  localHeaderLength,
  WRAP,
  ZIP64_FIELD,
  type HeaderTail,
  type ZipRecord,
} from './record';

const WINDOW = 64 * 1024;
const DESCRIPTOR = 0x08074b50;

interface Sizes {
  readonly crc32: number;
  readonly compressedSize: number;
  readonly uncompressedSize: number;
}

/** Finds the entries of a zip by their local headers, for when its directory is lost. */
export async function* salvageRecords(source: Source, signal: AbortSignal): AsyncGenerator<ZipRecord> {
  const search = new Search(source, signal);
  for (let position = await search.next(LOCAL_HEADER, 0); position >= 0;) {
    const length = localHeaderLength(source.read(position, LOCAL_HEADER_LENGTH), 0) ?? Infinity;
    const header = source.read(position, length);
    if (header.length < length) return;
    const nameEnd = LOCAL_HEADER_LENGTH + header.readUInt16LE(26);
    // A signature can occur by chance; a real header needs a known version and has a name.
    if (header.readUInt8(4) > 63 || nameEnd === LOCAL_HEADER_LENGTH) {
      position = await search.next(LOCAL_HEADER, position + 4);
      continue;
    }

    const flags = header.readUInt16LE(6);
    const tail = { bytes: header, nameStart: LOCAL_HEADER_LENGTH, nameEnd, extraEnd: length };
    const dataStart = position + length;
    const described =
      flags & FLAG.dataDescriptor ? await findDescriptor(source, search, dataStart) : undefined;
    const sizes = described ?? statedSizes(tail);
    // With no descriptor left, the cut is in this entry: let it run past the end and fail as cut.
    const isCut = flags & FLAG.dataDescriptor && !described && sizes.compressedSize === 0;
    yield {
      versionMadeBy: 0xff00,
      generalPurposeBitFlag: flags,
      compressionMethod: header.readUInt16LE(8),
      lastModFileTime: header.readUInt16LE(10),
      lastModFileDate: header.readUInt16LE(12),
      externalFileAttributes: 0,
      relativeOffsetOfLocalHeader: position,
      ...tail,
      ...sizes,
      compressedSize: isCut ? source.size : sizes.compressedSize,
    };
    const dataEnd = dataStart + sizes.compressedSize;
    position = await search.next(LOCAL_HEADER, dataEnd);
  }
}

function statedSizes(tail: HeaderTail): Sizes {
  const header = tail.bytes;
  const field = extraField(tail, ZIP64_FIELD);
  const zip64 = field && field.length >= 16 ? field : undefined;
  return {
    crc32: header.readUInt32LE(14),
    compressedSize: zip64 ? Number(zip64.readBigUInt64LE(8)) : header.readUInt32LE(18),
    uncompressedSize: zip64 ? Number(zip64.readBigUInt64LE(0)) : header.readUInt32LE(22),
  };
}

/** The descriptor after an entry's data is the one that states its own distance from the start. */
async function findDescriptor(source: Source, search: Search, dataStart: number): Promise<Sizes | undefined> {
  for (let at = await search.next('PK', dataStart); at >= 0; at = await search.next('PK', at + 2)) {
    // The descriptor's own signature is optional; without it, the next header marks its end.
    const signed = source.read(at, 28);
    const isSigned = signed.length >= 16 && signed.readUInt32LE(0) === DESCRIPTOR;
    const length = (isSigned ? at : at - 12) - dataStart;
    const fields = isSigned ? signed.subarray(4) : source.read(at - 12, 12);
    if (length < 0 || fields.length < 12 || fields.readUInt32LE(4) !== length % WRAP) continue;
    const isWide =
      fields.length >= 20 &&
      fields.toString('latin1', 12, 14) !== 'PK' &&
      fields.readUInt32LE(8) === Math.floor(length / WRAP);
    const uncompressedSize = isWide ? Number(fields.readBigUInt64LE(12)) : fields.readUInt32LE(8);
    return { crc32: fields.readUInt32LE(0), compressedSize: length, uncompressedSize };
  }
  return undefined;
}

class Search {
  readonly #source: Source;
  readonly #signal: AbortSignal;
  readonly #pacer: Pacer = new Pacer();
  #window: Buffer;
  #start: number = 0;

  constructor(source: Source, signal: AbortSignal) {
    this.#source = source;
    this.#signal = signal;
    this.#window = source.read(0, WINDOW);
  }

  /** Where the text next occurs at or after `from`, or -1. */
  async next(text: string, from: number): Promise<number> {
    for (let position = from; position + text.length <= this.#source.size;) {
      if (position < this.#start || position + text.length > this.#start + this.#window.length) {
        this.#window = this.#source.read(position, WINDOW);
        this.#start = position;
      }
      if (this.#pacer.isDue()) await this.#pacer.rest();
      throwIfCancelled(this.#signal);
      const found = this.#window.indexOf(text, position - this.#start, 'latin1');
      if (found >= 0) return this.#start + found;
      position = this.#start + this.#window.length - text.length + 1;
    }
    return -1;
  }
}
