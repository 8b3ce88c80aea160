import { RandomAccessReader, ZipFile, type Entry as DirectoryRecord } from 'yauzl';
import { throwIfCancelled } from '../../errors';
import { NO_BYTES } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import type { Source } from '../../io/source';
import type { EndRecord } from './end-record';
import { CENTRAL_HEADER_LENGTH, FLAG, localHeaderLength, LOCAL_HEADER_LENGTH, METHOD, WRAP } from './record';

export type { DirectoryRecord };

const BLOCK_SIZE = 1024 * 1024;

/** Answers yauzl's two small reads for each record from one large block, and at once. */
class BlockReader extends RandomAccessReader {
  block: Buffer = NO_BYTES;
  readonly #source: Source;
  #start: number = 0;

  constructor(source: Source) {
    super();
    this.#source = source;
    this.setMaxListeners(0);
  }

  /** Where in `block` the range is, or -1 if the source ends before it does. */
  load(position: number, length: number): number {
    if (position < this.#start || position + length > this.#start + this.block.length) {
      this.block = this.#source.read(position, BLOCK_SIZE);
      this.#start = position;
    }
    return position + length > this.#start + this.block.length ? -1 : position - this.#start;
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: null) => void,
  ): void {
    // For so few bytes a loop beats Buffer.copy, which makes a view or calls into C++.
    const { block } = this;
    const at = position - this.#start;
    for (let index = 0; index < length; index++) buffer[offset + index] = block[at + index] ?? 0;
    done(null);
  }
}

/**
 * Calls `onRecord` for each record of the central directory, and resolves to whether it was whole.
 * It goes by the directory's length, since the 16-bit count wraps.
 */
export async function readDirectory(
  source: Source,
  end: EndRecord,
  onRecord: (record: DirectoryRecord) => void,
  signal?: AbortSignal,
): Promise<boolean> {
  const reader = new BlockReader(source);
  const unwrapper = end.offsetsWrap ? new Unwrapper(source, onRecord) : undefined;
  const parsed: DirectoryRecord[] = [];
  // yauzl's own search for the end record refuses stubs, trailing bytes and volumes.
  const zip = new ZipFile(reader, end.directoryStart, source.size, Infinity, '', false, true, false, false);
  zip.on('entry', (record: DirectoryRecord) => parsed.push(record)).on('error', () => undefined);

  const pacer = new Pacer();
  let [position, count] = [end.directoryStart, 0];
  while (position < end.directoryEnd) {
    const length = recordLength(reader, position);
    const at = length === undefined ? -1 : reader.load(position, length);
    if (length === undefined || at < 0) break;
    repairRecord(reader.block, at);
    const disk = source.volumes[reader.block.readUInt16LE(at + 34)];
    zip.readEntry();
    // With nothing after the fixed part, yauzl answers a turn later.
    if (length === CENTRAL_HEADER_LENGTH) await pacer.rest();
    const record = parsed.pop();
    if (!record) break;

    record.relativeOffsetOfLocalHeader += end.shift + (disk?.start ?? 0);
    if (unwrapper) unwrapper.add(record);
    else onRecord(record);
    position += length;
    if (++count % 256 === 0 && pacer.isDue()) {
      await pacer.rest();
      throwIfCancelled(signal);
    }
  }
  unwrapper?.finish(end.directoryStart);
  // A signature block may follow the records, or the count may be wrong; both at once is damage.
  return position === end.directoryEnd
    ? count >= end.count || end.count === 0xffff
    : count % 65_536 === end.count % 65_536;
}

function recordLength(reader: BlockReader, position: number): number | undefined {
  const at = reader.load(position, CENTRAL_HEADER_LENGTH);
  const { block } = reader;
  if (at < 0 || block.readUInt32LE(at) !== 0x02014b50) return undefined;
  return (
    CENTRAL_HEADER_LENGTH +
    block.readUInt16LE(at + 28) +
    block.readUInt16LE(at + 30) +
    block.readUInt16LE(at + 32)
  );
}

/** Mends, in our copy, what would make yauzl give up on the whole archive over one record. */
function repairRecord(block: Buffer, at: number): void {
  const flags = block.readUInt16LE(at + 8);
  if (flags & FLAG.strongEncryption) {
    block.writeUInt16LE((flags & ~FLAG.strongEncryption) | FLAG.encrypted, at + 8);
    block.writeUInt16LE(METHOD.strongEncryption, at + 10);
  }

  const extraStart = at + CENTRAL_HEADER_LENGTH + block.readUInt16LE(at + 28);
  const extraEnd = extraStart + block.readUInt16LE(at + 30);
  for (let field = extraStart; field + 4 <= extraEnd; field += 4 + block.readUInt16LE(field + 2)) {
    const room = extraEnd - field - 4;
    if (block.readUInt16LE(field + 2) > room) block.writeUInt16LE(room, field + 2);
  }
}

/** Restores the high bits of offsets and sizes, from the order in which entries were written. */
class Unwrapper {
  readonly #source: Source;
  readonly #onRecord: (record: DirectoryRecord) => void;
  #previous: DirectoryRecord | undefined;

  constructor(source: Source, onRecord: (record: DirectoryRecord) => void) {
    this.#source = source;
    this.#onRecord = onRecord;
  }

  add(record: DirectoryRecord): void {
    const earliest = this.#previous
      ? this.#previous.relativeOffsetOfLocalHeader + this.#previous.compressedSize
      : 0;
    let offset = record.relativeOffsetOfLocalHeader;
    const hasHeader = (): boolean =>
      localHeaderLength(this.#source.read(offset, LOCAL_HEADER_LENGTH), 0) !== undefined;
    while (offset < this.#source.size && (offset < earliest || !hasHeader())) offset += WRAP;
    if (offset < this.#source.size) record.relativeOffsetOfLocalHeader = offset;
    this.finish(record.relativeOffsetOfLocalHeader);
    this.#previous = record;
  }

  /** Passes on the previous record, now that it is known where its data ends. */
  finish(nextOffset: number): void {
    const record = this.#previous;
    if (!record) return;
    const gap = nextOffset - record.relativeOffsetOfLocalHeader - record.compressedSize;
    record.compressedSize += Math.max(0, Math.floor(gap / WRAP)) * WRAP;
    // Deflate never grows its input by as much as a thousandth.
    const least = record.compressedSize * (record.compressionMethod === METHOD.stored ? 1 : 0.999) - 1024;
    while (record.uncompressedSize < least) record.uncompressedSize += WRAP;
    this.#onRecord(record);
  }
}
