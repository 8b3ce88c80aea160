/** Enough to keep every thread busy with small files, and little memory with large blocks. */
const MAX_WAITING = 32;

/**
 * Hands each result on as soon as it and all earlier ones are ready, and goes on after a failure. A
 * writer's `OrderedQueue` does neither: it must write nothing once its caller has stopped.
 */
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
