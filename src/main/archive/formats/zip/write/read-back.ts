import type { Problem } from '../../../../../shared/problem';
import type { WriteJob } from '../../../create/job';
import type { OutputFile } from '../../../create/output-file';
import { Source } from '../../../io/source';
import { parseInPlace } from '../central-record';
import { readDirectory } from '../directory';
import { findEndRecord } from '../end-record';
import { FLAG, type ZipRecord } from '../record';
import type { WrittenEntry, WrittenRun } from './check-written';

const describes = (record: ZipRecord, entry: WrittenEntry): boolean =>
  record.compressionMethod === entry.method &&
  record.compressedSize === entry.packedSize &&
  record.uncompressedSize === entry.size &&
  record.crc32 === entry.crc32 &&
  (record.generalPurposeBitFlag & FLAG.encrypted) === 0;

/**
 * The small files of a new zip, which the packing threads read back while they pack later ones. A file
 * counts as read back only once the finished directory is seen to lead to the very bytes that were checked.
 */
export class ZipReadBack {
  readonly #waiting: WrittenRun[] = [];
  readonly #byOffset: Map<number, WrittenEntry> = new Map();
  #fault: Problem | undefined;

  get isBehind(): boolean {
    return this.#waiting.length > 0;
  }

  /** Takes the entries that were the last to be written to `file`. */
  add(entries: readonly WrittenEntry[], file: OutputFile): void {
    if (entries.length > 0) this.#waiting.push({ file: file.soFar(), entries });
  }

  nextRun(): WrittenRun | undefined {
    return this.#waiting.shift();
  }

  noteChecked({ entries }: WrittenRun, fault: Problem | undefined): void {
    this.#fault ??= fault;
    for (const entry of entries) this.#byOffset.set(entry.offset, entry);
  }

  /** Tells the job which files need not be decoded again. */
  async confirm(path: string, job: WriteJob): Promise<Problem | undefined> {
    if (this.#fault) return this.#fault;
    const source = new Source([path]);
    const onRecord = (record: ZipRecord): void => {
      const entry = this.#byOffset.get(record.relativeOffsetOfLocalHeader);
      if (entry && describes(record, entry)) job.filesReadBack.add(entry.path);
    };
    try {
      const end = findEndRecord(source);
      return end && (await readDirectory(source, end, parseInPlace, onRecord, job.signal))
        ? undefined
        : { code: 'damaged' };
    } finally {
      source.close();
    }
  }
}
