import type { Problem } from '../../../shared/problem';
import { ProblemError, problemOf } from '../errors';
import { type WorkerKind, spareCores, WorkerPool } from '../io/worker-pool';
import { writeWholeFile, type FileSpec } from './file-writer';

/** Files up to this size are kept in memory until they are verified, and written in one go. */
export const SMALL_FILE = 256 * 1024;
const BATCH = { bytes: 1024 * 1024, files: 192, waitMs: 10 };
/** A job with fewer small files than this is over before a thread has started. */
const WORTH_THREADS = 300;
const SENT_AHEAD = 4;

export interface WriteBatch {
  readonly files: readonly { readonly spec: FileSpec; readonly size: number }[];
  /** Their contents, back to back. */
  readonly bytes: ArrayBuffer;
}

export const writeFilesWorker: WorkerKind<WriteBatch, Map<number, Problem>> = { name: 'write-files' };

/** Returns the problems by the file's index. */
export function writeBatch({ files, bytes }: WriteBatch): Map<number, Problem> {
  const problems = new Map<number, Problem>();
  let at = 0;
  files.forEach(({ spec, size }, index) => {
    try {
      writeWholeFile(spec, Buffer.from(bytes, at, size));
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
  readonly bytes: Uint8Array<ArrayBuffer>;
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
  readonly #pool: WorkerPool<WriteBatch, Map<number, Problem>> = new WorkerPool(
    writeFilesWorker,
    spareCores(),
  );
  #seen: number = 0;
  #sent: number = 0;
  #filling: Filling | undefined;

  write(waiter: Waiter, contents: Buffer): void {
    const isBusy = !this.#filling && this.#sent >= this.#pool.size * SENT_AHEAD;
    if (++this.#seen < WORTH_THREADS || isBusy) {
      writeWholeFile(waiter.spec, contents);
      return waiter.written(contents.length);
    }
    const batch = (this.#filling ??= this.#newBatch());
    batch.bytes.set(contents, batch.used);
    batch.used += contents.length;
    batch.files.push({ spec: waiter.spec, size: contents.length });
    if (batch.waiters.push(waiter) >= BATCH.files || batch.used >= BATCH.bytes) void this.#send(batch);
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #newBatch(): Filling {
    const bytes = new Uint8Array(Buffer.allocUnsafeSlow(BATCH.bytes + SMALL_FILE).buffer);
    const timer = setTimeout(() => void this.#send(batch), BATCH.waitMs);
    const batch: Filling = { bytes, files: [], waiters: [], timer, used: 0 };
    return batch;
  }

  async #send({ bytes, files, waiters, timer }: Filling): Promise<void> {
    clearTimeout(timer);
    this.#filling = undefined;
    this.#sent++;
    try {
      const problems = await this.#pool.run({ files, bytes: bytes.buffer }, [bytes.buffer]);
      waiters.forEach((waiter, index) => {
        const problem = problems.get(index);
        if (problem) waiter.notWritten(new ProblemError(problem));
        else waiter.written(files[index]?.size ?? 0);
      });
    } catch (error) {
      for (const waiter of waiters) waiter.notWritten(error);
    }
    this.#sent--;
  }
}
