import type { Source } from '../../io/source';
import { localHeaderLength, LOCAL_HEADER_LENGTH, METHOD, WRAP, type Placement } from './record';

/** Restores the high bits of offsets and sizes, from the order in which entries were written. */
export class Unwrapper<R extends Placement> {
  readonly #source: Source;
  readonly #onRecord: (record: R) => void;
  #previous: R | undefined;

  constructor(source: Source, onRecord: (record: R) => void) {
    this.#source = source;
    this.#onRecord = onRecord;
  }

  add(record: R): void {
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
