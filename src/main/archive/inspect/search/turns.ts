/** How many tasks may be under way beyond the oldest unfinished one. */
const LEAD = 128;

export interface Turn {
  /** Settles once the task is close enough to the front to start reading. */
  readonly near: Promise<unknown> | undefined;
  /** Settles once all earlier tasks have ended. */
  readonly first: Promise<unknown> | undefined;
}

/** Lets concurrent tasks report in the order they started, with a bound on those left waiting. */
export class Turns {
  readonly #recent: Promise<unknown>[] = [];
  #latest: Promise<unknown> | undefined;
  #count: number = 0;

  /** The task must not reject. */
  take(task: (turn: Turn) => Promise<void>): Promise<void> {
    const slot = this.#count++ % LEAD;
    const first = this.#latest;
    const ended = task({ near: this.#recent[slot], first });
    this.#latest = this.#recent[slot] = ended.then(() => first);
    return ended;
  }
}
