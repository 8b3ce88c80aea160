// A stable radix sort over byte keys. Comparing a million names with Intl.Collator takes many seconds.
import { Pacer } from '../../archive/io/pacer';

const INSERTION_SORT_BELOW = 24;
const KEYS_BETWEEN_RESTS = 1024;
/** Bucket 0 holds the keys that have ended. */
const BUCKETS = 257;

/** Keys laid end to end. */
export class KeyWriter {
  bytes: Uint8Array = new Uint8Array(4096);
  length: number = 0;

  push(byte: number): void {
    if (this.length === this.bytes.length) {
      const larger = new Uint8Array(this.length * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length++] = byte;
  }
}

class Sorter {
  /** Key numbers, sorted once `step` returns false. */
  readonly order: Uint32Array;
  readonly #bytes: Uint8Array;
  readonly #starts: Uint32Array;
  readonly #spare: Uint32Array;
  readonly #buckets: Uint16Array;
  readonly #counts: Uint32Array = new Uint32Array(BUCKETS);
  readonly #unsorted: [start: number, end: number, depth: number][];

  constructor(bytes: Uint8Array, starts: Uint32Array) {
    const count = starts.length - 1;
    this.#bytes = bytes;
    this.#starts = starts;
    this.order = new Uint32Array(count);
    for (let key = 0; key < count; key++) this.order[key] = key;
    this.#spare = new Uint32Array(count);
    this.#buckets = new Uint16Array(count);
    this.#unsorted = [[0, count, 0]];
  }

  step(): boolean {
    const range = this.#unsorted.pop();
    if (range) this.#distribute(...range);
    return range !== undefined;
  }

  #bucket(key: number, depth: number): number {
    const at = (this.#starts[key] ?? 0) + depth;
    return at < (this.#starts[key + 1] ?? 0) ? (this.#bytes[at] ?? 0) + 1 : 0;
  }

  #distribute(start: number, end: number, depth: number): void {
    const [order, spare, buckets, counts] = [this.order, this.#spare, this.#buckets, this.#counts.fill(0)];
    for (let at = start; at < end; at++) {
      const bucket = (buckets[at] = this.#bucket(order[at] ?? 0, depth));
      counts[bucket] = (counts[bucket] ?? 0) + 1;
    }
    const first = buckets[start] ?? 0;
    if (counts[first] === end - start) {
      if (first > 0) this.#unsorted.push([start, end, depth + 1]);
      return;
    }
    for (let bucket = 0, next = start; bucket < BUCKETS; bucket++) {
      const count = counts[bucket] ?? 0;
      counts[bucket] = next;
      next += count;
    }
    for (let at = start; at < end; at++) {
      const bucket = buckets[at] ?? 0;
      const to = counts[bucket] ?? 0;
      spare[to] = order[at] ?? 0;
      counts[bucket] = to + 1;
    }
    order.set(spare.subarray(start, end), start);
    for (let bucket = 1; bucket < BUCKETS; bucket++) {
      const from = counts[bucket - 1] ?? 0;
      const to = counts[bucket] ?? 0;
      if (to - from >= INSERTION_SORT_BELOW) this.#unsorted.push([from, to, depth + 1]);
      else if (to - from > 1) this.#insertionSort(from, to, depth + 1);
    }
  }

  #insertionSort(start: number, end: number, depth: number): void {
    const { order } = this;
    for (let next = start + 1; next < end; next++) {
      const key = order[next] ?? 0;
      let at = next;
      for (; at > start && this.#precedes(key, order[at - 1] ?? 0, depth); at--)
        order[at] = order[at - 1] ?? 0;
      order[at] = key;
    }
  }

  #precedes(a: number, b: number, from: number): boolean {
    for (let depth = from; ; depth++) {
      const left = this.#bucket(a, depth);
      const right = this.#bucket(b, depth);
      if (left !== right || left === 0) return left < right;
    }
  }
}

/** `nodes` in the order of their keys. It shares the thread while it works. */
export async function sortByKey(
  nodes: Uint32Array,
  writeKey: (node: number, key: KeyWriter) => void,
): Promise<Uint32Array> {
  const pacer = new Pacer();
  const keys = new KeyWriter();
  const starts = new Uint32Array(nodes.length + 1);
  for (let at = 0; at < nodes.length; at++) {
    writeKey(nodes[at] ?? 0, keys);
    starts[at + 1] = keys.length;
    if (at % KEYS_BETWEEN_RESTS === 0 && pacer.isDue()) await pacer.rest();
  }
  const sorter = new Sorter(keys.bytes, starts);
  while (sorter.step()) if (pacer.isDue()) await pacer.rest();
  const { order } = sorter;
  for (let at = 0; at < order.length; at++) order[at] = nodes[order[at] ?? 0] ?? 0;
  return order;
}
