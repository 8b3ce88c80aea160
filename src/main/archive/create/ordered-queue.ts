import { spareCores } from '../io/worker-pool';

type Step = () => void;

/** Runs work concurrently, and handles the results in the order in which the work was queued. */
export class OrderedQueue {
  readonly #steps: Promise<Step>[] = [];
  readonly #limit: number;

  /** `perCore` bounds the results that wait, and so the memory. */
  constructor(perCore: number = 3) {
    this.#limit = perCore * (spareCores() + 1);
  }

  async after<T>(work: Promise<T>, step: (result: T) => void): Promise<void> {
    const ready = work.then((result) => () => step(result));
    // A failure is thrown when its turn comes.
    ready.catch(() => undefined);
    this.#steps.push(ready);
    await this.#takeUntil(this.#limit);
  }

  next(step: Step): Promise<void> {
    return this.after(Promise.resolve(), step);
  }

  drain(): Promise<void> {
    return this.#takeUntil(0);
  }

  async #takeUntil(left: number): Promise<void> {
    while (this.#steps.length > left) (await this.#steps.shift())?.();
  }
}
