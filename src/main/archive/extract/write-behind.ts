import type { Problem } from '../../../shared/problem';
import { ProblemError, problemOf } from '../errors';
import { SharedWork } from '../io/shared-work';
import type { WorkerKind } from '../io/worker-pool';
import { writeFileWith, writeWholeFile, type FileSpec } from './file-writer';

/** Files up to this size are kept in memory until they are verified, and written in one go. */
export const SMALL_FILE = 256 * 1024;
const BATCH = { bytes: 1024 * 1024, files: 128, waitMs: 10 };
/** This many files count as one task when `SharedWork` decides whether to start threads. */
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

interface PendingFile {
  readonly spec: FileSpec;
  written(size: number): void;
  notWritten(error: unknown): void;
}

interface OpenBatch {
  readonly bytes: Buffer<SharedArrayBuffer>;
  readonly files: { readonly spec: FileSpec; readonly size: number }[];
  readonly pendingFiles: PendingFile[];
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
  #openBatch: OpenBatch | undefined;

  /** No chunk may be empty. They are written or copied by the time it returns. */
  write(pending: PendingFile, chunks: readonly Buffer[]): void {
    const size = chunks.reduce((sum, { length }) => sum + length, 0);
    if (++this.#seen % FILES_FOR_TASK === 0) this.#work.expect(1);
    if (!this.#openBatch && !this.#work.workersHaveRoom) {
      writeFileWith(pending.spec, (writer) => chunks.forEach((chunk) => writer.write(chunk)));
      return pending.written(size);
    }
    const batch = (this.#openBatch ??= this.#newBatch());
    // Unlike `set`, `fill` copies into shared memory at full speed whatever the alignment.
    for (const chunk of chunks) batch.bytes.fill(chunk, batch.used, (batch.used += chunk.length));
    batch.files.push({ spec: pending.spec, size });
    if (batch.pendingFiles.push(pending) >= BATCH.files || batch.used >= BATCH.bytes) void this.#send(batch);
  }

  close(): Promise<void> {
    return this.#work.close();
  }

  #newBatch(): OpenBatch {
    const bytes = this.#spare.pop() ?? Buffer.from(new SharedArrayBuffer(BATCH.bytes + SMALL_FILE));
    const timer = setTimeout(() => void this.#send(batch), BATCH.waitMs);
    const batch: OpenBatch = { bytes, files: [], pendingFiles: [], timer, used: 0 };
    return batch;
  }

  async #send({ bytes, files, pendingFiles, timer }: OpenBatch): Promise<void> {
    clearTimeout(timer);
    this.#openBatch = undefined;
    try {
      const problems = await this.#work.run({ files, memory: bytes.buffer });
      this.#spare.push(bytes);
      pendingFiles.forEach((pending, index) => {
        const problem = problems.get(index);
        if (problem) pending.notWritten(new ProblemError(problem));
        else pending.written(files[index]?.size ?? 0);
      });
    } catch (error) {
      for (const pending of pendingFiles) pending.notWritten(error);
    }
  }
}
