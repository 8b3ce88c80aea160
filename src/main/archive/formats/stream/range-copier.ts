import { failure, ProblemError } from '../../errors';
import { addFile, newFileList, sizeOfFile, type FileList, type FileProblems } from '../../extract/file-list';
import { SharedWork } from '../../io/shared-work';
import type { Source } from '../../io/source';
import type { Sink } from '../../reading/sink';
import { copyRanges, copyRangesWorker, type CopyBatch } from './copy-ranges';
import type { StreamEntry } from './entry';

const MIB = 1024 * 1024;
const BATCH = { bytes: 2 * MIB, files: 128 };
/** A batch cannot be cancelled and reports no progress, so a larger file streams. */
const LARGEST_IN_BATCH = 8 * MIB;
/** A batch holds no bytes, and this thread has the headers to read, so the workers are given many. */
const SENT_AHEAD = 12;

interface Group {
  readonly files: FileList;
  readonly sinks: Sink[];
  bytes: number;
}

const newGroup = (): Group => ({ files: newFileList(), sinks: [], bytes: 0 });

/** Extracts the files of an uncompressed container on every core. Each thread reads its own by position. */
export class RangeCopier {
  readonly #source: Source;
  readonly #work: SharedWork<CopyBatch, FileProblems> = new SharedWork(
    copyRangesWorker,
    copyRanges,
    SENT_AHEAD,
  );
  readonly #running: Set<Promise<void>> = new Set();
  #filling: Group = newGroup();
  #hasTaken: boolean = false;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Says whether it will settle the sink, by the next `flush` at the latest. It may do a batch meanwhile. */
  take({ storedAt: position, size = Infinity }: StreamEntry, sink: Sink): boolean {
    if (!sink.file || position === undefined) return false;
    if (size > LARGEST_IN_BATCH || position + size > this.#source.size) return false;
    const group = this.#filling;
    this.#hasTaken = true;
    addFile(group.files, sink.file.spec, position, size);
    group.bytes += size;
    if (group.sinks.push(sink) >= BATCH.files || group.bytes >= BATCH.bytes) this.#startGroup();
    return true;
  }

  /** Resolves once all sinks taken so far are settled. */
  async flush(): Promise<void> {
    if (this.#filling.sinks.length > 0) this.#startGroup();
    await Promise.all(this.#running);
  }

  /** Ends a scan. If it took files, few more will come, and the threads stop while the result is moved into place. */
  async finish(): Promise<void> {
    if (!this.#hasTaken) return;
    this.#hasTaken = false;
    await this.flush();
    this.#work.retire();
  }

  /** Starts the threads before the first headers are read. */
  warmUp(): void {
    this.#work.warmUp();
  }

  async close(): Promise<void> {
    await this.flush();
    await this.#work.close();
  }

  #startGroup(): void {
    const copying: Promise<void> = this.#copy(this.#filling).then(() => void this.#running.delete(copying));
    this.#running.add(copying);
    this.#filling = newGroup();
  }

  async #copy({ files, sinks }: Group): Promise<void> {
    try {
      if (sinks.every(({ closed }) => closed)) throw failure('cancelled');
      this.#work.expect(1);
      const problems = await this.#work.run({ volumes: this.#source.volumes, files });
      sinks.forEach((sink, index) => {
        const problem = problems.get(index);
        if (problem) sink.fail(new ProblemError(problem));
        else sink.file?.written(sizeOfFile(files, index));
      });
    } catch (error) {
      for (const sink of sinks) sink.fail(error);
    }
  }
}
