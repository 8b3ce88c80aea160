import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 8;

/** Lets long synchronous work share its thread: `if (pacer.isDue()) await pacer.rest()`. */
export class Pacer {
  // This is asked for every entry, and `performance.now()` costs several times as much.
  #start: number = Date.now();

  isDue(): boolean {
    // The clock may be set back.
    return Math.abs(Date.now() - this.#start) >= SLICE_MS;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.#start = Date.now();
  }
}
