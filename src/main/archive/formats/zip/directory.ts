import { throwIfCancelled } from '../../errors';
import { freshBuffer, reusedBuffer, type Allocate } from '../../io/buffers';
import { NO_BYTES } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import type { Source } from '../../io/source';
import type { EndRecord } from './end-record';
import { CENTRAL_HEADER_LENGTH, uint16At, uint32At, type Placement } from './record';
import { Unwrapper } from './unwrapper';

/** More than the longest record. */
const BLOCK_SIZE = 256 * 1024;
const SIGNATURE = 0x02014b50;

/** Steps through the records of a central directory, which it reads in large blocks. */
export class DirectoryCursor {
  block: Buffer = NO_BYTES;
  /** Where the present record starts and ends in `block`. */
  start: number = 0;
  end: number = 0;
  readonly #source: Source;
  readonly #directoryEnd: number;
  readonly #allocate: Allocate;
  #blockPosition: number;

  constructor(source: Source, { directoryStart, directoryEnd, offsetsWrap }: EndRecord) {
    this.#source = source;
    this.#blockPosition = directoryStart;
    this.#directoryEnd = directoryEnd;
    // The unwrapper holds each record back until it has seen the next.
    this.#allocate = offsetsWrap ? freshBuffer : reusedBuffer(BLOCK_SIZE);
  }

  /** Where in the source the present record starts, or where `next` found none. */
  get position(): number {
    return this.#blockPosition + this.start;
  }

  /** False at the directory's end, and where no whole record follows. */
  next(): boolean {
    this.start = this.end;
    if (this.position >= this.#directoryEnd || !this.#load(CENTRAL_HEADER_LENGTH)) return false;
    const { block, start } = this;
    if (uint32At(block, start) !== SIGNATURE) return false;
    const tail = uint16At(block, start + 28) + uint16At(block, start + 30) + uint16At(block, start + 32);
    return this.#load(CENTRAL_HEADER_LENGTH + tail);
  }

  #load(length: number): boolean {
    if (this.start + length > this.block.length) {
      this.#blockPosition = this.position;
      this.block = this.#source.read(this.#blockPosition, BLOCK_SIZE, this.#allocate);
      this.start = 0;
    }
    this.end = this.start + length;
    return this.end <= this.block.length;
  }
}

/** Yields nothing for a record that makes no sense. */
export type RecordParser<R> = (cursor: DirectoryCursor) => R | undefined | Promise<R | undefined>;

/**
 * Calls `onRecord` for each record of the central directory, and resolves to whether it was whole.
 * It goes by the directory's length, since the 16-bit count wraps.
 */
export async function readDirectory<R extends Placement>(
  source: Source,
  end: EndRecord,
  parse: RecordParser<R>,
  onRecord: (record: R) => void,
  signal?: AbortSignal,
): Promise<boolean> {
  const cursor = new DirectoryCursor(source, end);
  const unwrapper = end.offsetsWrap ? new Unwrapper(source, onRecord) : undefined;
  const pacer = new Pacer();
  let count = 0;
  while (cursor.next()) {
    const parsed = parse(cursor);
    const record = parsed instanceof Promise ? await parsed : parsed;
    if (!record) break;
    const disk = source.volumes[uint16At(cursor.block, cursor.start + 34)];
    record.relativeOffsetOfLocalHeader += end.shift + (disk?.start ?? 0);
    if (unwrapper) unwrapper.add(record);
    else onRecord(record);
    if (++count % 256 === 0 && pacer.isDue()) {
      await pacer.rest();
      throwIfCancelled(signal);
    }
  }
  unwrapper?.finish(end.directoryStart);
  // A signature block may follow the records, or the count may be wrong; both at once is damage.
  return cursor.position === end.directoryEnd
    ? count >= end.count || end.count === 0xffff
    : count % 65_536 === end.count % 65_536;
}
