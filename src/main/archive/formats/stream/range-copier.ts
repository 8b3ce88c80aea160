import type { Problem } from '../../../../shared/problem';
import { failure, ProblemError } from '../../errors';
import { SharedWork } from '../../io/shared-work';
import type { Source } from '../../io/source';
import type { Sink } from '../../reading/sink';
import { copyRanges, copyRangesWorker, type CopyBatch, type StoredFile } from './copy-ranges';
import type { StreamEntry } from './entry';

const MIB = 1024 * 1024;
const BATCH = { bytes: 2 * MIB, files: 128 };
/** A batch cannot be cancelled and reports no progress, so a larger file streams. */
const LARGEST_IN_BATCH = 8 * MIB;

interface Group {
  readonly files: StoredFile[];
  readonly sinks: Sink[];
  bytes: number;
}

const newGroup = (): Group => ({ files: [], sinks: [], bytes: 0 });

/** Extracts the files of an uncompressed container on every core. Each thread reads its own by position. */
export class RangeCopier {
  readonly #source: Source;
  readonly #work: SharedWork<CopyBatch, Map<number, Problem>> = new SharedWork(copyRangesWorker, copyRanges);
  readonly #running: Set<Promise<void>> = new Set();
  #filling: Group = newGroup();

  constructor(source: Source) {
    this.#source = source;
  }

  /** Says whether it will settle the sink, by the next `flush` at the latest. It may do a batch meanwhile. */
  take({ storedAt: position, size = Infinity }: StreamEntry, sink: Sink): boolean {
    if (!sink.file || position === undefined) return false;
    if (size > LARGEST_IN_BATCH || position + size > this.#source.size) return false;
    const group = this.#filling;
    group.files.push({ spec: sink.file.spec, position, size });
    group.bytes += size;
    if (group.sinks.push(sink) >= BATCH.files || group.bytes >= BATCH.bytes) this.#startGroup();
    return true;
  }

  /** Resolves once all sinks taken so far are settled. */
  async flush(): Promise<void> {
    if (this.#filling.sinks.length > 0) this.#startGroup();
    await Promise.all(this.#running);
  }

  /** Starts the threads before the first headers are read. */
  warmUp(): void {
    this.#work.warmUp();
  }

  close(): Promise<void> {
    return this.#work.close();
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
      files.forEach(({ size }, index) => {
        const problem = problems.get(index);
        if (problem) sinks[index]?.fail(new ProblemError(problem));
        else sinks[index]?.file?.written(size);
      });
    } catch (error) {
      for (const sink of sinks) sink.fail(error);
    }
  }
}
