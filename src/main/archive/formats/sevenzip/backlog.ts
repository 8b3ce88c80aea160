import { CHUNK_SIZE } from '../../io/range';
import { Spool } from '../../io/spool';

export const BACKLOG_MEMORY = 64 * 1024 * 1024;

/** A FIFO of bytes that are not yet verified. What does not fit in memory goes to disk. */
export class Backlog {
  readonly #spool: Spool = new Spool();
  #inMemory: (Buffer | undefined)[] = [];
  #bytesInMemory: number = 0;
  #next: number = 0;
  #spoolPosition: number = 0;

  get isEmpty(): boolean {
    return this.#bytesInMemory === 0 && this.#spoolPosition === this.#spool.size;
  }

  add(chunk: Buffer): void {
    if (this.#spool.size > 0 || this.#bytesInMemory + chunk.length > BACKLOG_MEMORY)
      return this.#spool.append(chunk);
    this.#inMemory.push(chunk);
    this.#bytesInMemory += chunk.length;
  }

  /** Takes out the oldest `length` bytes, or all that there are. It must end where an added chunk did. */
  *take(length: number): Generator<Buffer> {
    let missing = length;
    for (let chunk; missing > 0 && (chunk = this.#inMemory[this.#next]); missing -= chunk.length) {
      this.#inMemory[this.#next++] = undefined;
      this.#bytesInMemory -= chunk.length;
      yield chunk;
    }
    if (this.#bytesInMemory === 0) [this.#inMemory, this.#next] = [[], 0];
    while (missing > 0 && this.#spoolPosition < this.#spool.size) {
      const chunk = this.#spool.read(this.#spoolPosition, Math.min(missing, CHUNK_SIZE));
      this.#spoolPosition += chunk.length;
      missing -= chunk.length;
      yield chunk;
    }
  }

  release(): void {
    this.#spool.release();
  }
}
