import type { BufferPool } from './buffer-pool';

/** Regroups bytes into blocks of one size. Each block owns its memory, so it can move to another thread. */
export class BlockCutter {
  readonly #size: number;
  readonly #take: (block: Buffer<ArrayBuffer>) => Promise<void>;
  readonly #spares: BufferPool;
  #block: Buffer<ArrayBuffer> | undefined;
  #filled: number = 0;

  /** Blocks are as large as the `spares`, to which `take` should give them back. */
  constructor(spares: BufferPool, take: (block: Buffer<ArrayBuffer>) => Promise<void>) {
    this.#size = spares.size;
    this.#spares = spares;
    this.#take = take;
  }

  /** Where the next `length` bytes will go, if the block has room. Those put there are written without a copy. */
  nextPlace(length: number): Buffer | undefined {
    const end = this.#filled + length;
    return end < this.#size ? this.#block?.subarray(this.#filled, end) : undefined;
  }

  /** Gives a promise only at the edge of a block. */
  write(bytes: Buffer): Promise<void> | undefined {
    if (!this.#block || this.#filled + bytes.length >= this.#size) return this.#writeAcross(bytes);
    const isInPlace = bytes.byteOffset === this.#filled && bytes.buffer === this.#block.buffer;
    if (!isInPlace) this.#block.set(bytes, this.#filled);
    this.#filled += bytes.length;
    return undefined;
  }

  async flush(): Promise<void> {
    const block = this.#block?.subarray(0, this.#filled);
    this.#block = undefined;
    this.#filled = 0;
    if (block) await this.#take(block);
  }

  async #writeAcross(bytes: Buffer): Promise<void> {
    for (let done = 0; done < bytes.length;) {
      this.#block ??= this.#spares.take();
      const copied = bytes.copy(this.#block, this.#filled, done);
      done += copied;
      this.#filled += copied;
      if (this.#filled === this.#size) await this.flush();
    }
  }
}
