import type { Problem } from '../../../../shared/problem';
import { ProblemError } from '../../errors';
import { Pacer } from '../../io/pacer';
import { SharedWork } from '../../io/shared-work';
import type { Source } from '../../io/source';
import type { Request, Sink } from '../../reading/sink';
import { copyRanges, copyRangesWorker, type CopyBatch, type StoredFile } from './copy-ranges';
import type { StreamEntry } from './entry';

const MIB = 1024 * 1024;
const BATCH = { bytes: 2 * MIB, files: 128 };
/** A batch can be neither cancelled nor watched, so a larger file streams. */
const LARGEST_IN_BATCH = 32 * MIB;

interface Group {
  readonly files: StoredFile[];
  readonly sinks: Sink[];
  bytes: number;
}

/** Extracts the files of an uncompressed container on every core. Each thread reads its own by position. */
export class RangeCopier {
  readonly #source: Source;
  readonly #pacer: Pacer = new Pacer();
  readonly #work: SharedWork<CopyBatch, Map<number, Problem>> = new SharedWork(copyRangesWorker, copyRanges);

  constructor(source: Source) {
    this.#source = source;
  }

  /** Starts on the requests that it can serve, and returns the others. `copied` never rejects. */
  take(
    requests: readonly Request<StreamEntry>[],
    signal: AbortSignal,
  ): { readonly others: Request<StreamEntry>[]; readonly copied: Promise<void> } {
    const groups: Group[] = [];
    const others: Request<StreamEntry>[] = [];
    let group: Group | undefined;
    for (const request of requests) {
      const file = this.#storedFileOf(request);
      if (!file) others.push(request);
      else {
        if (!group || group.bytes >= BATCH.bytes || group.files.length >= BATCH.files)
          groups.push((group = { files: [], sinks: [], bytes: 0 }));
        group.files.push(file);
        group.sinks.push(request.sink);
        group.bytes += file.size;
      }
    }
    return { others, copied: this.#copyAll(groups, signal) };
  }

  /** Starts the threads while the headers are still being read. */
  warmUp(): void {
    this.#work.warmUp();
  }

  close(): Promise<void> {
    return this.#work.close();
  }

  #storedFileOf({ entry, sink }: Request<StreamEntry>): StoredFile | undefined {
    const { storedAt: position, size = Infinity } = entry;
    if (!sink.file || position === undefined || size > LARGEST_IN_BATCH) return undefined;
    return position + size <= this.#source.size ? { spec: sink.file.spec, position, size } : undefined;
  }

  async #copyAll(groups: readonly Group[], signal: AbortSignal): Promise<void> {
    const running: Promise<void>[] = [];
    this.#work.expect(groups.length);
    for (const group of groups) {
      if (signal.aborted) break;
      if (group.sinks.some(({ closed }) => !closed)) running.push(this.#copy(group));
      if (this.#pacer.isDue()) await this.#pacer.rest();
    }
    await Promise.all(running);
  }

  async #copy({ files, sinks }: Group): Promise<void> {
    try {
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
