/** Enough to keep every thread busy with small files, and little memory with large blocks. */
const MAX_WAITING = 32;

/** Hands results on in the order in which their work was started, however it ends. */
export class OrderedDelivery {
  readonly #waiting: Promise<void>[] = [];

  /** Resolves when there is room for more. */
  async add<T>(
    work: Promise<T>,
    deliver: (result: T) => Promise<void>,
    fail: (error: unknown) => void,
  ): Promise<void> {
    const previous = this.#waiting.at(-1);
    const delivered = Promise.allSettled([previous, work]).then(() => work.then(deliver).catch(fail));
    if (this.#waiting.push(delivered) > MAX_WAITING) await this.#waiting.shift();
  }

  async flush(): Promise<void> {
    await this.#waiting.at(-1);
  }
}
