import type { Problem } from '../../../shared/problem';
import type { Entry } from '../archive';
import { failure, problemOf } from '../errors';
import { NO_BYTES } from '../io/chunks';
import type { Sink } from '../reading/sink';
import type { Tally } from '../tally';
import { FileWriter, type FileSpec } from './file-writer';
import type { WriteBehind } from './write-behind';

export type RequestContents = (sink: Sink) => void;

/** What all the files of one extraction share. */
export interface FileJob {
  readonly tally: Tally;
  /** Writes those that have no `partPath`, which are small. */
  readonly writeBehind: WriteBehind;
  /** `failure` is set unless the file was written. */
  readonly onSettled: (entry: Entry, request: RequestContents, failure?: Problem) => void;
}

/** The sink behind `entry.extract()`: it has one file written and accounts for it. Thousands are open at once. */
export class FileSink implements Sink {
  readonly spec: FileSpec;
  readonly #entry: Entry;
  readonly #request: RequestContents;
  readonly #job: FileJob;
  readonly #resolve: () => void;
  #writer: FileWriter | undefined;
  #held: Buffer[] | undefined;
  #state: 'open' | 'writing' | 'settled' = 'open';

  constructor(entry: Entry, request: RequestContents, spec: FileSpec, job: FileJob, resolve: () => void) {
    this.spec = spec;
    this.#entry = entry;
    this.#request = request;
    this.#job = job;
    this.#resolve = resolve;
  }

  get closed(): boolean {
    return this.#state !== 'open' || this.#job.tally.isStopped;
  }

  get file(): this {
    return this;
  }

  get keepsNothing(): boolean {
    return this.spec.partPath !== undefined;
  }

  write(chunk: Buffer): void {
    if (this.closed) return;
    if (!this.keepsNothing) {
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
    this.#state = 'writing';
    try {
      if (!this.keepsNothing) return this.#job.writeBehind.write(this, bytes);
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
    this.#job.onSettled(this.#entry, this.#request);
    this.#resolve();
  }

  notWritten(error: unknown): void {
    const { tally, onSettled } = this.#job;
    this.#state = 'settled';
    tally.fail(error, this.#entry.path);
    try {
      this.#writer?.discard();
    } catch (stuck) {
      // A partial file that cannot be removed must never be moved into place.
      tally.stop(stuck, this.#entry.path);
    }
    onSettled(this.#entry, this.#request, problemOf(error));
    this.#resolve();
  }
}
