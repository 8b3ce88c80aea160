import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 8;

/** Lets long synchronous work share its thread: `if (pacer.isDue()) await pacer.rest()`. */
export class Pacer {
  #deadline: number = performance.now() + SLICE_MS;

  isDue(): boolean {
    return performance.now() > this.#deadline;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.#deadline = performance.now() + SLICE_MS;
  }
}
