import { once } from 'node:events';
import { failure } from '../archive/errors';

/** Values that an open call keeps for its follow-up calls, by the key that the page gave it. */
export class KeyedValues<Value> {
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
