import { ProblemError } from '../errors';
import { SharedWork } from '../io/shared-work';
import type { WorkerKind } from '../io/worker-pool';
import { addFile, newFileList, sizeOfFile, writeEach, type FileList, type FileProblems } from './file-list';
import { writeWholeFile, type FileSpec } from './file-writer';

/** Files up to this size are kept in memory until they are verified, and written in one go. */
export const SMALL_FILE = 256 * 1024;
const BATCH = { bytes: 512 * 1024, files: 128, waitMs: 10 };
/** This many files count as one task when `SharedWork` decides whether to start threads. */
const FILES_FOR_TASK = 50;

export interface WriteBatch {
  readonly files: FileList;
  /** Holds their contents. */
  readonly memory: SharedArrayBuffer;
}

export const writeFilesWorker: WorkerKind<WriteBatch, FileProblems> = { name: 'write-files' };

export function writeBatch({ files, memory }: WriteBatch): FileProblems {
  return writeEach(files, (spec, position, size) =>
    writeWholeFile(spec, Buffer.from(memory, position, size)),
  );
}

interface PendingFile {
  readonly spec: FileSpec;
  written(size: number): void;
  notWritten(error: unknown): void;
}

interface OpenBatch {
  readonly bytes: Buffer<SharedArrayBuffer>;
  readonly files: FileList;
  readonly pendingFiles: PendingFile[];
  readonly timer: NodeJS.Timeout;
  used: number;
}

/**
 * Creating files costs more than decoding them, so other cores do it while this thread parses.
 * When they fall behind, this thread writes too, which is also what bounds the memory.
 */
export class WriteBehind {
  readonly #work: SharedWork<WriteBatch, FileProblems> = new SharedWork(writeFilesWorker, writeBatch);
  /** The memory of finished batches, to be filled again. */
  readonly #spare: Buffer<SharedArrayBuffer>[] = [];
  #seen: number = 0;
  #openBatch: OpenBatch | undefined;

  /** The contents are written or copied by the time it returns. */
  write(pending: PendingFile, contents: Buffer): void {
    const size = contents.length;
    if (++this.#seen % FILES_FOR_TASK === 0) this.#work.expect(1);
    if (!this.#openBatch && !this.#work.workersHaveRoom) {
      writeWholeFile(pending.spec, contents);
      return pending.written(size);
    }
    const batch = (this.#openBatch ??= this.#newBatch());
    addFile(batch.files, pending.spec, batch.used, size);
    // Unlike `set`, `fill` copies into shared memory at full speed whatever the alignment.
    if (size > 0) batch.bytes.fill(contents, batch.used, (batch.used += size));
    if (batch.pendingFiles.push(pending) >= BATCH.files || batch.used >= BATCH.bytes) void this.#send(batch);
  }

  /** Lets the threads stop while the result is moved into place. */
  retire(): void {
    this.#work.retire();
  }

  close(): Promise<void> {
    return this.#work.close();
  }

  #newBatch(): OpenBatch {
    const bytes = this.#spare.pop() ?? Buffer.from(new SharedArrayBuffer(BATCH.bytes + SMALL_FILE));
    const timer = setTimeout(() => void this.#send(batch), BATCH.waitMs);
    const batch: OpenBatch = { bytes, files: newFileList(), pendingFiles: [], timer, used: 0 };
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
        else pending.written(sizeOfFile(files, index));
      });
    } catch (error) {
      for (const pending of pendingFiles) pending.notWritten(error);
    }
  }
}
