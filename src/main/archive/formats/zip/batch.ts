import { inflateRawSync } from 'node:zlib';
import type { Problem } from '../../../../shared/problem';
import { crc32 } from '../../codecs/crc32';
import { inflateInto } from '../../codecs/deflate';
import { libdeflate } from '../../codecs/libdeflate';
import { errorCode, failure, problemOf } from '../../errors';
import { writeFileWith, writeWholeFile, type FileSpec } from '../../extract/file-writer';
import { reusedBuffer } from '../../io/buffers';
import { CACHED_PIECE } from '../../io/range';
import { readVolumes, type ByteSource, type Volume } from '../../io/source';
import type { WorkerKind } from '../../io/worker-pool';
import { Verifier } from '../../reading/sink';
import { problemInEntry } from './ciphers/decryption';
import { inflateTogether, type DeflatedFile } from './inflate-together';
import { otherNameOf, type NamedEntry } from './name-check';
import { PackedData, type PackedEntry } from './packed-data';

const MIB = 1024 * 1024;
/** The largest entry that a batch writes to a file. */
export const LARGEST_IN_BATCH = 8 * MIB;
/** Room for a local header's name and extra fields; a longer one costs one more read. */
const HEADER_ALLOWANCE = 1024;
/** Below this many bytes in a batch, loading libdeflate costs more than it saves. */
const WORTH_LIBRARY = 128 * 1024;

const packedRoom = reusedBuffer(LARGEST_IN_BATCH + 2 * MIB);
const fileRoom = reusedBuffer(LARGEST_IN_BATCH);

export interface BatchItem extends PackedEntry, NamedEntry {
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
  /** The items without a file, back to back, each taking its stated size. */
  readonly bytes: ArrayBuffer;
  /** By the item's index. */
  readonly problems: ReadonlyMap<number, Problem>;
  /** The indexes of the items whose local headers have another name. */
  readonly misnamed: readonly number[];
}

export const unzipWorker: WorkerKind<Batch, BatchResult> = { name: 'unzip' };

export function runBatch(batch: Batch): BatchResult {
  const [first, second] = batch.items;
  return first?.spec && !first.deflated && !second ? copyStored(first, first.spec, batch) : decodeAll(batch);
}

/** A stored file, such as a photo, need not be in memory all at once. */
function copyStored(item: BatchItem, spec: FileSpec, { volumes, password }: Batch): BatchResult {
  const problems = new Map<number, Problem>();
  const source = sourceOf(volumes);
  const misnamed = misnamedAmong([item], source);
  try {
    const data = new PackedData(source, item, password);
    const verifier = new Verifier(item);
    writeFileWith(spec, (writer) => {
      for (let at = 0; at < data.size; at += CACHED_PIECE) {
        const piece = data.read(at, CACHED_PIECE, packedRoom);
        verifier.add(piece);
        writer.write(piece);
      }
      verifier.finish();
      data.finish();
    });
  } catch (error) {
    problems.set(0, problemInEntry(error, item.cipher));
  }
  return { bytes: new ArrayBuffer(0), problems, misnamed };
}

function decodeAll({ volumes, items, password }: Batch): BatchResult {
  const problems = new Map<number, Problem>();
  const source = blockAround(items, volumes);
  const misnamed = misnamedAmong(items, source);
  const packed = items.map((item, index) => {
    try {
      return packedBytes(new PackedData(source, item, password));
    } catch (error) {
      return void problems.set(index, problemOf(error));
    }
  });
  const inflated = totalSize(items) > WORTH_LIBRARY && libdeflate() ? [] : inflateByZlib(items, packed);

  const bytes = Buffer.allocUnsafeSlow(totalSize(items.filter(({ spec }) => !spec)));
  let returned = 0;
  items.forEach((item, index) => {
    const { spec, size } = item;
    const data = packed[index];
    const room = spec ? fileRoom(size) : bytes.subarray(returned, (returned += size));
    try {
      const contents = data && (inflated[index] ?? decode(item, data, room));
      if (contents && spec) writeWholeFile(spec, contents);
      else if (contents && contents !== room) room.set(contents);
    } catch (error) {
      problems.set(index, problemInEntry(error, item.cipher));
    }
  });
  return { bytes: bytes.buffer, problems, misnamed };
}

function misnamedAmong(items: readonly BatchItem[], source: ByteSource): number[] {
  const indexes: number[] = [];
  items.forEach((item, index) => otherNameOf(item, source) && indexes.push(index));
  return indexes;
}

const totalSize = (items: readonly BatchItem[]): number => items.reduce((sum, { size }) => sum + size, 0);

const sourceOf = (volumes: readonly Volume[]): ByteSource => ({
  size: volumes.reduce((sum, { size }) => sum + size, 0),
  read: (position, length, allocate) => readVolumes(volumes, position, length, allocate),
});

/** The volumes, with the part that holds the items read in one go. */
function blockAround(items: readonly BatchItem[], volumes: readonly Volume[]): ByteSource {
  const source = sourceOf(volumes);
  const start = items[0]?.offset ?? 0;
  const end = items.reduce((last, item) => Math.max(last, item.offset + item.packedSize), start);
  const block = source.read(start, end - start + HEADER_ALLOWANCE, packedRoom);
  return {
    size: source.size,
    read: (position, length) =>
      position >= start && position + length <= start + block.length
        ? block.subarray(position - start, position - start + length)
        : source.read(position, length),
  };
}

function packedBytes(data: PackedData): Buffer {
  const bytes = data.read(0, data.size);
  data.finish();
  return bytes;
}

/** The verified contents of the deflated items, by index. If one is bad there are none: `decode` shows which. */
function inflateByZlib(
  items: readonly BatchItem[],
  data: readonly (Buffer | undefined)[],
): (Buffer | undefined)[] {
  const files = items.map(({ deflated, size, crc32 }, index): DeflatedFile | undefined => {
    const packed = data[index];
    return deflated && packed && crc32 !== undefined ? { packed, size, crc32 } : undefined;
  });
  const output = inflateTogether(files.filter((file) => file !== undefined));
  let at = 0;
  return files.map((file) => file && output?.subarray(at, (at += file.size)));
}

/** `room` has the item's stated size, and may or may not be used. */
function decode(item: BatchItem, packed: Buffer, room: Buffer): Buffer {
  const contents = item.deflated && packed.length > 0 ? inflate(packed, room) : packed;
  if (contents.length !== item.size) throw failure('wrong-size');
  if (item.crc32 !== undefined && crc32(contents) !== item.crc32) throw failure('bad-checksum');
  return contents;
}

function inflate(packed: Buffer, room: Buffer): Buffer {
  if (inflateInto(packed, room) === room.length) return room;
  // zlib tells what is wrong.
  try {
    return inflateRawSync(packed, { chunkSize: room.length + 64, maxOutputLength: room.length + 1 });
  } catch (error) {
    throw failure(errorCode(error) === 'ERR_BUFFER_TOO_LARGE' ? 'wrong-size' : 'damaged');
  }
}
