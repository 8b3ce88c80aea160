// A stable radix sort over byte keys. Comparing a million names with Intl.Collator takes many seconds.
import { Pacer } from '../archive/io/pacer';

const INSERTION_SORT_BELOW = 32;
const WORK_BETWEEN_PAUSES = 1024;
const WORD_BYTES = 4;
const END_OF_KEY = 0;

/** Keys laid end to end. No byte of a key may be 0. */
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

/** Reading keys in sorted order misses the cache, so four bytes of each are read at once and move with it. */
class Sorter {
  readonly #nodes: Uint32Array;
  readonly #words: Uint32Array;
  readonly #spareNodes: Uint32Array;
  readonly #spareWords: Uint32Array;
  readonly #bytes: Uint8Array;
  readonly #starts: Uint32Array;
  readonly #counts: Uint32Array = new Uint32Array(256);
  readonly #unsorted: [start: number, end: number, depth: number][];

  /** Sorts `nodes` in place. The key of a node begins at `bytes[starts[node]]`. */
  constructor(nodes: Uint32Array, bytes: Uint8Array, starts: Uint32Array) {
    this.#nodes = nodes;
    this.#words = new Uint32Array(nodes.length);
    this.#spareNodes = new Uint32Array(nodes.length);
    this.#spareWords = new Uint32Array(nodes.length);
    this.#bytes = bytes;
    this.#starts = starts;
    this.#unsorted = [[0, nodes.length, 0]];
  }

  /** False once all is sorted. */
  advance(): boolean {
    for (let work = 0; work < WORK_BETWEEN_PAUSES;) {
      const range = this.#unsorted.pop();
      if (!range) return false;
      const [start, end, depth] = range;
      if (depth % WORD_BYTES === 0) this.#readWords(start, end, depth);
      if (end - start < INSERTION_SORT_BELOW) this.#sortByWord(start, end, depth);
      else this.#sortByByte(start, end, depth);
      work += end - start;
    }
    return true;
  }

  #readWords(start: number, end: number, depth: number): void {
    const bytes = this.#bytes;
    for (let at = start; at < end; at++) {
      let from = (this.#starts[this.#nodes[at] ?? 0] ?? 0) + depth;
      let word = 0;
      for (let byte = 0; byte < WORD_BYTES; byte++) {
        const value = bytes[from] ?? END_OF_KEY;
        word = (word << 8) | value;
        if (value !== END_OF_KEY) from++;
      }
      this.#words[at] = word;
    }
  }

  #sortByByte(start: number, end: number, depth: number): void {
    const [nodes, words, counts] = [this.#nodes, this.#words, this.#counts.fill(0)];
    const shift = 8 * (WORD_BYTES - 1 - (depth % WORD_BYTES));
    for (let at = start; at < end; at++) {
      const byte = ((words[at] ?? 0) >>> shift) & 0xff;
      counts[byte] = (counts[byte] ?? 0) + 1;
    }
    let isOneBucket = false;
    for (let byte = 0, next = start; next < end; byte++) {
      const count = counts[byte] ?? 0;
      if (count > 1 && byte !== END_OF_KEY) this.#unsorted.push([next, next + count, depth + 1]);
      isOneBucket ||= count === end - start;
      counts[byte] = next;
      next += count;
    }
    if (isOneBucket) return;
    for (let at = start; at < end; at++) {
      const word = words[at] ?? 0;
      const to = counts[(word >>> shift) & 0xff] ?? 0;
      counts[(word >>> shift) & 0xff] = to + 1;
      this.#spareNodes[to] = nodes[at] ?? 0;
      this.#spareWords[to] = word;
    }
    nodes.set(this.#spareNodes.subarray(start, end), start);
    words.set(this.#spareWords.subarray(start, end), start);
  }

  #sortByWord(start: number, end: number, depth: number): void {
    const [nodes, words] = [this.#nodes, this.#words];
    for (let next = start + 1; next < end; next++) {
      const node = nodes[next] ?? 0;
      const word = words[next] ?? 0;
      let at = next;
      for (; at > start && (words[at - 1] ?? 0) > word; at--) {
        nodes[at] = nodes[at - 1] ?? 0;
        words[at] = words[at - 1] ?? 0;
      }
      nodes[at] = node;
      words[at] = word;
    }
    const nextDepth = depth - (depth % WORD_BYTES) + WORD_BYTES;
    for (let from = start, to = start; from < end; from = to) {
      const word = words[from] ?? 0;
      while (to < end && words[to] === word) to++;
      if (to - from > 1 && (word & 0xff) !== END_OF_KEY) this.#unsorted.push([from, to, nextDepth]);
    }
  }
}

/**
 * `ascending` nodes in the order of their keys; equal keys keep the order of `ties`, which holds the same
 * nodes. It shares the thread while it works.
 */
export async function sortByKey(
  ascending: Uint32Array,
  writeKey: (node: number, key: KeyWriter) => void,
  ties: Uint32Array = ascending,
): Promise<Uint32Array> {
  const pacer = new Pacer();
  const keys = new KeyWriter();
  const starts = new Uint32Array((ascending.at(-1) ?? 0) + 1);
  for (let at = 0; at < ascending.length; at++) {
    const node = ascending[at] ?? 0;
    starts[node] = keys.length;
    writeKey(node, keys);
    keys.push(END_OF_KEY);
    if (at % WORK_BETWEEN_PAUSES === 0 && pacer.isDue()) await pacer.rest();
  }
  const sorted = ties.slice();
  const sorter = new Sorter(sorted, keys.bytes, starts);
  while (sorter.advance()) if (pacer.isDue()) await pacer.rest();
  return sorted;
}
