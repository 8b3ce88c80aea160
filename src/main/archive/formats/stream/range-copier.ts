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
const SMALL = 64 * 1024;
/**
 * Workers get the small files first, and this thread keeps the large ones when they are busy. The code for
 * each file then runs hot on one thread, and is not compiled on both.
 */
const SHARE = { small: 2, large: 0.5 } as const;

type Kind = keyof typeof SHARE;

interface Group {
  readonly files: FileList;
  readonly sinks: Sink[];
  bytes: number;
}

const newGroup = (): Group => ({ files: newFileList(), sinks: [], bytes: 0 });

/** Extracts the files of an uncompressed container on every core. Each thread reads its own by position. */
export class RangeCopier {
  readonly #source: Source;
  readonly #work: SharedWork<CopyBatch, FileProblems> = new SharedWork(copyRangesWorker, copyRanges);
  readonly #running: Set<Promise<void>> = new Set();
  readonly #filling: Record<Kind, Group> = { small: newGroup(), large: newGroup() };

  constructor(source: Source) {
    this.#source = source;
  }

  /** Says whether it will settle the sink, by the next `flush` at the latest. It may do a batch meanwhile. */
  take({ storedAt: position, size = Infinity }: StreamEntry, sink: Sink): boolean {
    if (!sink.file || position === undefined) return false;
    if (size > LARGEST_IN_BATCH || position + size > this.#source.size) return false;
    const kind = size <= SMALL ? 'small' : 'large';
    const group = this.#filling[kind];
    addFile(group.files, sink.file.spec, position, size);
    group.bytes += size;
    if (group.sinks.push(sink) >= BATCH.files || group.bytes >= BATCH.bytes) this.#startGroup(kind);
    return true;
  }

  /** Resolves once all sinks taken so far are settled. */
  async flush(): Promise<void> {
    this.#startGroup('small');
    this.#startGroup('large');
    await Promise.all(this.#running);
  }

  /** Starts the threads before the first headers are read. */
  warmUp(): void {
    this.#work.warmUp();
  }

  async close(): Promise<void> {
    await this.flush();
    await this.#work.close();
  }

  #startGroup(kind: Kind): void {
    const group = this.#filling[kind];
    if (group.sinks.length === 0) return;
    const copying: Promise<void> = this.#copy(group, SHARE[kind]).then(
      () => void this.#running.delete(copying),
    );
    this.#running.add(copying);
    this.#filling[kind] = newGroup();
  }

  async #copy({ files, sinks }: Group, share: number): Promise<void> {
    try {
      if (sinks.every(({ closed }) => closed)) throw failure('cancelled');
      this.#work.expect(1);
      const problems = await this.#work.run({ volumes: this.#source.volumes, files }, share);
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
