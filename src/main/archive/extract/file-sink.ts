import type { Problem } from '../../../shared/problem';
import { failure, problemOf } from '../errors';
import { NO_BYTES } from '../io/chunks';
import type { Sink } from '../reading/sink';
import type { Tally } from '../tally';
import { FileWriter, type FileSpec } from './file-writer';
import type { WriteBehind } from './write-behind';

export interface FileJob {
  readonly entryPath: string;
  readonly tally: Tally;
  /** Set for a small file. */
  readonly writeBehind: WriteBehind | undefined;
  /** `failure` is set unless the file was written. */
  readonly onSettled: (failure?: Problem) => void;
}

/** The sink behind `entry.extract()`: it has one file written and accounts for it. */
export class FileSink implements Sink {
  readonly spec: FileSpec;
  readonly #job: FileJob;
  #writer: FileWriter | undefined;
  #held: Buffer[] | undefined;
  #state: 'open' | 'writing' | 'settled' = 'open';

  constructor(spec: FileSpec, job: FileJob) {
    this.spec = spec;
    this.#job = job;
  }

  get closed(): boolean {
    return this.#state !== 'open' || this.#job.tally.isStopped;
  }

  get file(): this {
    return this;
  }

  get keepsNothing(): boolean {
    return !this.#job.writeBehind;
  }

  write(chunk: Buffer): void {
    if (this.closed) return;
    if (this.#job.writeBehind) {
      if (chunk.length > 0) (this.#held ??= []).push(chunk);
      return;
    }
    try {
      (this.#writer ??= new FileWriter(this.spec)).write(chunk);
      this.#job.tally.bytes += chunk.length;
    } catch (error) {
      this.fail(error);
    }
  }

  end(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    this.writeWhole(held.length > 1 ? Buffer.concat(held) : (held[0] ?? NO_BYTES));
  }

  writeWhole(bytes: Buffer): void {
    if (this.closed) return this.fail(failure('cancelled'));
    const { writeBehind } = this.#job;
    this.#state = 'writing';
    try {
      if (writeBehind) return writeBehind.write(this, bytes);
      const writer = (this.#writer ??= new FileWriter(this.spec));
      if (bytes.length > 0) writer.write(bytes);
      writer.finish();
      this.written(bytes.length);
    } catch (error) {
      this.notWritten(error);
    }
  }

  fail(error: unknown): void {
    if (this.#state === 'open') this.notWritten(error);
  }

  written(size: number): void {
    if (this.#state === 'settled') return;
    this.#state = 'settled';
    this.#job.tally.bytes += size;
    this.#job.tally.files++;
    this.#job.onSettled();
  }

  notWritten(error: unknown): void {
    const { tally, entryPath, onSettled } = this.#job;
    this.#state = 'settled';
    tally.fail(error, entryPath);
    try {
      this.#writer?.discard();
    } catch (stuck) {
      // A partial file that cannot be removed must never be moved into place.
      tally.stop(stuck, entryPath);
    }
    onSettled(problemOf(error));
  }
}
