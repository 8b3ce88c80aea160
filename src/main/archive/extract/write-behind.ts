import type { Problem } from '../../../shared/problem';
import { ProblemError, problemOf } from '../errors';
import { SharedWork } from '../io/shared-work';
import type { WorkerKind } from '../io/worker-pool';
import { writeFileWith, writeWholeFile, type FileSpec } from './file-writer';

/** Files up to this size are kept in memory until they are verified, and written in one go. */
export const SMALL_FILE = 256 * 1024;
const BATCH = { bytes: 1024 * 1024, files: 128, waitMs: 10 };
/** So many files count as one task in judging whether threads are worth starting. */
const FILES_FOR_TASK = 50;

export interface WriteBatch {
  readonly files: readonly { readonly spec: FileSpec; readonly size: number }[];
  /** Their contents, back to back. */
  readonly memory: SharedArrayBuffer;
}

export const writeFilesWorker: WorkerKind<WriteBatch, Map<number, Problem>> = { name: 'write-files' };

/** Returns the problems by the file's index. */
export function writeBatch({ files, memory }: WriteBatch): Map<number, Problem> {
  const problems = new Map<number, Problem>();
  let at = 0;
  files.forEach(({ spec, size }, index) => {
    try {
      writeWholeFile(spec, Buffer.from(memory, at, size));
    } catch (error) {
      problems.set(index, problemOf(error));
    }
    at += size;
  });
  return problems;
}

interface Waiter {
  readonly spec: FileSpec;
  written(size: number): void;
  notWritten(error: unknown): void;
}

interface Filling {
  readonly bytes: Buffer<SharedArrayBuffer>;
  readonly files: { readonly spec: FileSpec; readonly size: number }[];
  readonly waiters: Waiter[];
  readonly timer: NodeJS.Timeout;
  used: number;
}

/**
 * Creating files costs more than decoding them, so other cores do it while this thread parses.
 * When they fall behind, this thread writes too, which is also what bounds the memory.
 */
export class WriteBehind {
  readonly #work: SharedWork<WriteBatch, Map<number, Problem>> = new SharedWork(writeFilesWorker, writeBatch);
  /** The memory of finished batches, to be filled again. */
  readonly #spare: Buffer<SharedArrayBuffer>[] = [];
  #seen: number = 0;
  #filling: Filling | undefined;

  write(waiter: Waiter, chunks: readonly Buffer[]): void {
    const size = chunks.reduce((sum, { length }) => sum + length, 0);
    if (++this.#seen % FILES_FOR_TASK === 0) this.#work.expect(1);
    if (!this.#filling && !this.#work.workersHaveRoom) {
      writeFileWith(waiter.spec, (writer) => chunks.forEach((chunk) => writer.write(chunk)));
      return waiter.written(size);
    }
    const batch = (this.#filling ??= this.#newBatch());
    // Unlike `set`, `fill` copies into shared memory at full speed whatever the alignment.
    for (const chunk of chunks) batch.bytes.fill(chunk, batch.used, (batch.used += chunk.length));
    batch.files.push({ spec: waiter.spec, size });
    if (batch.waiters.push(waiter) >= BATCH.files || batch.used >= BATCH.bytes) void this.#send(batch);
  }

  close(): Promise<void> {
    return this.#work.close();
  }

  #newBatch(): Filling {
    const bytes = this.#spare.pop() ?? Buffer.from(new SharedArrayBuffer(BATCH.bytes + SMALL_FILE));
    const timer = setTimeout(() => void this.#send(batch), BATCH.waitMs);
    const batch: Filling = { bytes, files: [], waiters: [], timer, used: 0 };
    return batch;
  }

  async #send({ bytes, files, waiters, timer }: Filling): Promise<void> {
    clearTimeout(timer);
    this.#filling = undefined;
    try {
      const problems = await this.#work.run({ files, memory: bytes.buffer });
      this.#spare.push(bytes);
      waiters.forEach((waiter, index) => {
        const problem = problems.get(index);
        if (problem) waiter.notWritten(new ProblemError(problem));
        else waiter.written(files[index]?.size ?? 0);
      });
    } catch (error) {
      for (const waiter of waiters) waiter.notWritten(error);
    }
  }
}
