import { once } from 'node:events';
import { failure } from '../../../archive/errors';

/** What a lasting call keeps for the calls that follow it up, by the key that the page gave it. */
export class Held<Value> {
  readonly #values: Map<string, Value> = new Map();

  async keepUntil(signal: AbortSignal, key: string, value: Value): Promise<void> {
    this.#values.set(key, value);
    if (!signal.aborted) await once(signal, 'abort');
    this.#values.delete(key);
  }

  get(key: string): Value {
    const value = this.#values.get(key);
    if (value === undefined) throw failure('stale-id');
    return value;
  }
}
