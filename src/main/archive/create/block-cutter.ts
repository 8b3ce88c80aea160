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

  async write(bytes: Buffer): Promise<void> {
    for (let done = 0; done < bytes.length;) {
      this.#block ??= this.#spares.take();
      const copied = bytes.copy(this.#block, this.#filled, done);
      done += copied;
      this.#filled += copied;
      if (this.#filled === this.#size) await this.flush();
    }
  }

  async flush(): Promise<void> {
    const block = this.#block?.subarray(0, this.#filled);
    this.#block = undefined;
    this.#filled = 0;
    if (block) await this.#take(block);
  }
}
