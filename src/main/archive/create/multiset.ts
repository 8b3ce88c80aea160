/** Keys that are counted, so that each can be matched as often as it occurs. */
export class Multiset {
  readonly #counts: Map<string, number> = new Map();

  add(key: string): void {
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
  }

  has(key: string): boolean {
    return Boolean(this.#counts.get(key));
  }

  /** Uses up one of the key, if one is left. */
  take(key: string): boolean {
    const count = this.#counts.get(key) ?? 0;
    if (count > 0) this.#counts.set(key, count - 1);
    return count > 0;
  }
}
