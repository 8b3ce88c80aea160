import { crc32, gunzipSync, inflateRawSync } from 'node:zlib';
import type { Problem } from '../../../../shared/problem';
import { errorCode, failure, problemOf } from '../../errors';
import { writeWholeFile, type FileSpec } from '../../extract/file-writer';
import { readVolumes, type ByteSource, type Volume } from '../../io/source';
import type { WorkerKind } from '../../io/worker-pool';
import { problemInEntry } from './ciphers/decryption';
import { PackedData, type PackedEntry } from './packed-data';

/** Room for a local header's name and extra fields; a longer one costs one more read. */
const HEADER_ALLOWANCE = 1024;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]);

export interface BatchItem extends PackedEntry {
  readonly size: number;
  readonly deflated: boolean;
  /** Where to write it. Without one, its bytes are sent back. */
  readonly spec: FileSpec | undefined;
}

/** Small entries that lie near each other, decoded in one go on any thread. */
export interface Batch {
  readonly volumes: readonly Volume[];
  readonly items: readonly BatchItem[];
  /** For those that are encrypted. */
  readonly password: Uint8Array | undefined;
}

export interface BatchResult {
  /** The items without an order, back to back, each taking its stated size. */
  readonly bytes: ArrayBuffer;
  /** By the item's index. */
  readonly problems: ReadonlyMap<number, Problem>;
}

export const unzipWorker: WorkerKind<Batch, BatchResult> = { name: 'unzip' };

export function runBatch({ volumes, items, password }: Batch): BatchResult {
  const problems = new Map<number, Problem>();
  const source = blockAround(items, volumes);
  const packed = items.map((item, index) => {
    try {
      return packedBytes(new PackedData(source, item, password));
    } catch (error) {
      return void problems.set(index, problemOf(error));
    }
  });
  const inflated = inflateTogether(items, packed);
  // The usual batch for readers is already back to back, unless it is a slice of Node's shared pool.
  const isReady = items.every((item, index) => isGzipMember(item) && !item.spec && packed[index]);
  if (isReady && inflated && inflated.length > Buffer.poolSize && inflated.buffer instanceof ArrayBuffer) {
    return { bytes: inflated.buffer, problems };
  }

  const bytes = new Uint8Array(items.reduce((sum, { spec, size }) => sum + (spec ? 0 : size), 0));
  let [inflatedAt, returnedAt] = [0, 0];
  items.forEach((item, index) => {
    const data = packed[index];
    try {
      const contents =
        data &&
        (inflated && isGzipMember(item)
          ? inflated.subarray(inflatedAt, (inflatedAt += item.size))
          : decode(item, data));
      if (contents && item.spec) writeWholeFile(item.spec, contents);
      else if (contents) bytes.set(contents, returnedAt);
    } catch (error) {
      problems.set(index, problemInEntry(error, item.cipher));
    }
    if (!item.spec) returnedAt += item.size;
  });
  return { bytes: bytes.buffer, problems };
}

/** The volumes, with the part that holds the items read in one go. */
function blockAround(items: readonly BatchItem[], volumes: readonly Volume[]): ByteSource {
  const start = items[0]?.offset ?? 0;
  const end = items.reduce((last, item) => Math.max(last, item.offset + item.packedSize), start);
  const block = readVolumes(volumes, start, end - start + HEADER_ALLOWANCE);
  return {
    size: volumes.reduce((sum, { size }) => sum + size, 0),
    read: (position, length) =>
      position >= start && position + length <= start + block.length
        ? block.subarray(position - start, position - start + length)
        : readVolumes(volumes, position, length),
  };
}

function packedBytes(data: PackedData): Buffer {
  const bytes = data.read(0, data.size);
  data.finish();
  return bytes;
}

const isGzipMember = ({ deflated, crc32 }: BatchItem): boolean => deflated && crc32 !== undefined;

/**
 * Setting zlib up costs more than inflating a small file. Dressed as the members of one gzip file,
 * all entries take one call, in which zlib also checks each one's size and CRC.
 */
function inflateTogether(
  items: readonly BatchItem[],
  packed: readonly (Buffer | undefined)[],
): Buffer | undefined {
  const members = Buffer.allocUnsafe(
    items.reduce((sum, item) => sum + (isGzipMember(item) ? item.packedSize + 18 : 0), 0),
  );
  let [length, size] = [0, 0];
  items.forEach((item, index) => {
    const data = packed[index];
    if (!isGzipMember(item) || !data) return;
    members.set(GZIP_HEADER, length);
    members.set(data, length + GZIP_HEADER.length);
    length = members.writeUInt32LE(
      item.size,
      members.writeUInt32LE(item.crc32 ?? 0, length + GZIP_HEADER.length + data.length),
    );
    size += item.size;
  });
  try {
    const output = gunzipSync(members.subarray(0, length), {
      chunkSize: size + 64,
      maxOutputLength: size + 1,
    });
    return output.length === size ? output : undefined;
  } catch {
    return undefined; // One by one, it will show which entry is bad.
  }
}

function decode(item: BatchItem, packed: Buffer): Buffer {
  const contents = item.deflated && packed.length > 0 ? inflate(packed, item.size) : packed;
  if (contents.length !== item.size) throw failure('wrong-size');
  if (item.crc32 !== undefined && crc32(contents) !== item.crc32) throw failure('bad-checksum');
  return contents;
}

function inflate(packed: Buffer, size: number): Buffer {
  try {
    return inflateRawSync(packed, { chunkSize: size + 64, maxOutputLength: size + 1 });
  } catch (error) {
    throw failure(errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? 'wrong-size' : 'damaged');
  }
}
