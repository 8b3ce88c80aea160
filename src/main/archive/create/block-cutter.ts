/** Regroups bytes into blocks of one size. Each block owns its memory, so it can move to another thread. */
export class BlockCutter {
  readonly #size: number;
  readonly #take: (block: Buffer<ArrayBuffer>) => Promise<void>;
  #block: Buffer<ArrayBuffer> | undefined;
  #filled: number = 0;

  constructor(size: number, take: (block: Buffer<ArrayBuffer>) => Promise<void>) {
    this.#size = size;
    this.#take = take;
  }

  async write(bytes: Buffer): Promise<void> {
    for (let done = 0; done < bytes.length;) {
      this.#block ??= Buffer.allocUnsafeSlow(this.#size);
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
