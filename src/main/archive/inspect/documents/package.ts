import { posix } from 'node:path';
import { crc32, inflateRawSync } from 'node:zlib';
import { fromBufferPromise, type Entry as ZipRecord } from 'yauzl';
import { failure } from '../../errors';
import { LIMITS, refuseOver } from './limits';

const MAX_PARTS = 65_535;
const STORED = 0;
const LOCAL_HEADER_LENGTH = 30;
const END_RECORD_LENGTH = 22;

function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Writers disagree with their own links about case, slashes, escapes and accents. */
export const keyOf = (name: string): string =>
  unescaped(name).replaceAll('\\', '/').replace(/^\/+/, '').normalize().toLowerCase();

/** The part that a link in the part `from` leads to. */
export function resolvePart(from: string, link: string): string {
  const path = link.replaceAll('\\', '/').replace(/#.*/, '');
  return posix.join('/', path.startsWith('/') ? '' : posix.dirname(from), path).slice(1);
}

/** yauzl refuses bytes after the end record, which downloads and mail programs add. */
function withoutTrailer(bytes: Buffer): Buffer {
  const end = bytes.lastIndexOf('PK\x05\x06', -END_RECORD_LENGTH, 'latin1');
  return end < 0 ? bytes : bytes.subarray(0, end + END_RECORD_LENGTH + bytes.readUInt16LE(end + 20));
}

/** The zip that a document is, read from memory: a search meets thousands, and none need touch the disk. */
export class Package {
  readonly #bytes: Buffer;
  readonly #records: ReadonlyMap<string, ZipRecord>;
  #unpacked: number = 0;

  static async open(bytes: Buffer): Promise<Package> {
    const zip = await fromBufferPromise(withoutTrailer(bytes), {
      lazyEntries: true,
      decodeStrings: false,
      validateEntrySizes: false,
    });
    refuseOver(MAX_PARTS, zip.entryCount);
    const records = new Map<string, ZipRecord>();
    await new Promise((resolve, reject) => {
      zip.on('end', resolve).on('error', reject);
      zip.on('entry', (record: ZipRecord) => {
        records.set(keyOf(record.fileNameRaw.toString()), record);
        zip.readEntry();
      });
      zip.readEntry();
    });
    return new Package(bytes, records);
  }

  private constructor(bytes: Buffer, records: ReadonlyMap<string, ZipRecord>) {
    this.#bytes = bytes;
    this.#records = records;
  }

  /** In small letters. */
  get names(): string[] {
    return [...this.#records.keys()];
  }

  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  read(name: string, maxBytes: number = Infinity): Buffer {
    const record = this.#find(name);
    if (!record) throw failure('document-broken');
    if (record.isEncrypted()) throw failure('document-locked');
    const { relativeOffsetOfLocalHeader: header, compressedSize, uncompressedSize } = record;
    refuseOver(maxBytes, uncompressedSize);
    refuseOver(LIMITS.unpackedBytes, (this.#unpacked += uncompressedSize));
    const bytes = this.#bytes;
    const start =
      header + LOCAL_HEADER_LENGTH + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
    const packed = bytes.subarray(start, start + compressedSize);
    const part =
      record.compressionMethod === STORED
        ? packed
        : inflateRawSync(packed, { maxOutputLength: uncompressedSize + 1 });
    if (part.length !== uncompressedSize || crc32(part) !== record.crc32) throw failure('document-broken');
    return part;
  }

  #find(name: string): ZipRecord | undefined {
    return this.#records.get(keyOf(name));
  }
}
