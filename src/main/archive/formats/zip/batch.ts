import { crc32, gunzipSync, inflateRawSync } from 'node:zlib';
import type { Problem } from '../../../../shared/problem';
import { errorCode, failure, problemOf } from '../../errors';
import { writeWholeFile, type FileSpec } from '../../extract/file-writer';
import { readVolumes, type Volume } from '../../io/source';
import type { WorkerKind } from '../../io/worker-pool';
import { localHeaderLength } from './record';

/** Room for a local header's name and extra fields; a longer one costs one more read. */
const HEADER_ALLOWANCE = 1024;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]);

export interface BatchItem {
  readonly offset: number;
  readonly packedSize: number;
  readonly size: number;
  readonly crc32: number;
  readonly deflated: boolean;
  /** Where to write it. Without one, its bytes are sent back. */
  readonly spec: FileSpec | undefined;
}

/** Small entries that lie near each other, decoded in one go on any thread. */
export interface Batch {
  readonly volumes: readonly Volume[];
  readonly items: readonly BatchItem[];
}

export interface BatchResult {
  /** The items without an order, back to back, each taking its stated size. */
  readonly bytes: ArrayBuffer;
  /** By the item's index. */
  readonly problems: ReadonlyMap<number, Problem>;
}

export const unzipWorker: WorkerKind<Batch, BatchResult> = { name: 'unzip' };

export function runBatch({ volumes, items }: Batch): BatchResult {
  const problems = new Map<number, Problem>();
  const start = items[0]?.offset ?? 0;
  const end = items.reduce((last, item) => Math.max(last, item.offset + item.packedSize), start);
  const block = readVolumes(volumes, start, end - start + HEADER_ALLOWANCE);
  const packed = items.map((item) => packedBytes(item, block, item.offset - start, volumes));
  const inflated = inflateTogether(items, packed);
  // The usual batch for readers is already back to back, unless it is a slice of Node's shared pool.
  const isReady = items.every((item, index) => item.deflated && !item.spec && packed[index]);
  if (isReady && inflated && inflated.length > Buffer.poolSize && inflated.buffer instanceof ArrayBuffer) {
    return { bytes: inflated.buffer, problems };
  }

  const bytes = new Uint8Array(items.reduce((sum, { spec, size }) => sum + (spec ? 0 : size), 0));
  let [inflatedAt, returnedAt] = [0, 0];
  items.forEach((item, index) => {
    try {
      const isDone = inflated && item.deflated && packed[index];
      const contents = isDone
        ? inflated.subarray(inflatedAt, (inflatedAt += item.size))
        : decode(item, packed[index]);
      if (item.spec) writeWholeFile(item.spec, contents);
      else bytes.set(contents, returnedAt);
    } catch (error) {
      problems.set(index, problemOf(error));
    }
    if (!item.spec) returnedAt += item.size;
  });
  return { bytes: bytes.buffer, problems };
}

function packedBytes(
  item: BatchItem,
  block: Buffer,
  at: number,
  volumes: readonly Volume[],
): Buffer | undefined {
  const headerLength = at < 0 ? undefined : localHeaderLength(block, at);
  if (headerLength === undefined) return undefined;
  const inBlock = block.subarray(at + headerLength, at + headerLength + item.packedSize);
  return inBlock.length === item.packedSize
    ? inBlock
    : readVolumes(volumes, item.offset + headerLength, item.packedSize);
}

/**
 * Setting zlib up costs more than inflating a small file. Dressed as the members of one gzip file,
 * all entries take one call, in which zlib also checks each one's size and CRC.
 */
function inflateTogether(
  items: readonly BatchItem[],
  packed: readonly (Buffer | undefined)[],
): Buffer | undefined {
  const members = Buffer.allocUnsafe(
    items.reduce((sum, item) => sum + (item.deflated ? item.packedSize + 18 : 0), 0),
  );
  let [length, size] = [0, 0];
  items.forEach((item, index) => {
    const data = packed[index];
    if (!item.deflated || !data) return;
    members.set(GZIP_HEADER, length);
    members.set(data, length + GZIP_HEADER.length);
    length = members.writeUInt32LE(
      item.size,
      members.writeUInt32LE(item.crc32, length + GZIP_HEADER.length + data.length),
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

function decode(item: BatchItem, packed: Buffer | undefined): Buffer {
  if (!packed) throw failure('damaged');
  if (packed.length < item.packedSize) throw failure('truncated');
  const contents = item.deflated && packed.length > 0 ? inflate(packed, item.size) : packed;
  if (contents.length !== item.size) throw failure('wrong-size');
  if (crc32(contents) !== item.crc32) throw failure('bad-checksum');
  return contents;
}

function inflate(packed: Buffer, size: number): Buffer {
  try {
    return inflateRawSync(packed, { chunkSize: size + 64, maxOutputLength: size + 1 });
  } catch (error) {
    throw failure(errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? 'wrong-size' : 'damaged');
  }
}
