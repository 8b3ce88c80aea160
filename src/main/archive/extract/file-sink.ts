import type { Sink } from '../reading/sink';
import type { Tally } from '../tally';
import { FileWriter, type FileOrder } from './file-writer';

/** The sink behind `entry.extract()`: it writes one file and accounts for it. */
export class FileSink implements Sink {
  readonly order: FileOrder;
  readonly #entryPath: string;
  readonly #tally: Tally;
  readonly #onSettled: (written: boolean) => void;
  #writer: FileWriter | undefined;
  #settled: boolean = false;

  constructor(order: FileOrder, entryPath: string, tally: Tally, onSettled: (written: boolean) => void) {
    this.order = order;
    this.#entryPath = entryPath;
    this.#tally = tally;
    this.#onSettled = onSettled;
  }

  get closed(): boolean {
    return this.#settled || this.#tally.signal.aborted;
  }

  get file(): this {
    return this;
  }

  write(chunk: Buffer): void {
    if (this.closed) return;
    try {
      (this.#writer ??= new FileWriter(this.order)).write(chunk);
      this.#tally.bytes += chunk.length;
    } catch (error) {
      this.fail(error);
    }
  }

  end(): void {
    try {
      if (this.#settled) return;
      this.#tally.signal.throwIfAborted();
      (this.#writer ??= new FileWriter(this.order)).finish();
      this.written(0);
    } catch (error) {
      this.fail(error);
    }
  }

  written(size: number): void {
    if (this.#settled) return;
    this.#settled = true;
    this.#tally.bytes += size;
    this.#tally.files++;
    this.#onSettled(true);
  }

  fail(error: unknown): void {
    if (this.#settled) return;
    this.#settled = true;
    this.#tally.fail(error, this.#entryPath);
    try {
      this.#writer?.discard();
    } catch (stuck) {
      // A partial file that cannot be removed must never be moved into place.
      this.#tally.stop(stuck, this.#entryPath);
    }
    this.#onSettled(false);
  }
}
