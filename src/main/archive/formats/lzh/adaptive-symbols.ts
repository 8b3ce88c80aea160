import { HuffmanCode, type BitReader } from './bits';
import type { Symbols } from './expand';

const SYMBOLS = 314;
const ROOT = 2 * SYMBOLS - 2;
const HEAVIEST_ROOT = 0x8000;

/** The upper six bits of a distance: one word of 3 bits, three of 4, and so on. */
const DISTANCE_CODE = new HuffmanCode(
  [1, 3, 8, 12, 24, 16].flatMap((count, index) => Array<number>(count).fill(index + 3)),
);

interface Node {
  weight: number;
  /** The place of the first of its two children, or for a leaf the complement of its symbol. */
  readonly below: number;
}

/** Method lh1, of LHarc 1: a Huffman tree that is reshaped after every symbol. */
export class AdaptiveSymbols implements Symbols {
  readonly #bits: BitReader;
  /** Lightest first. */
  #nodes: Node[] = [];
  /** The place of each place's parent. */
  readonly #parents: Int16Array = new Int16Array(ROOT + 1);

  constructor(bits: BitReader) {
    this.#bits = bits;
    this.#build(Array.from({ length: SYMBOLS }, (_, symbol) => ({ weight: 1, below: ~symbol })));
  }

  next(): number {
    let place = ROOT;
    while (this.#at(place).below >= 0) place = this.#at(place).below + this.#bits.read(1);
    const { below } = this.#at(place);
    if (this.#at(ROOT).weight === HEAVIEST_ROOT) {
      const leaves = this.#nodes.filter((node) => node.below < 0);
      this.#build(leaves.map((leaf) => ({ ...leaf, weight: (leaf.weight + 1) >> 1 })));
      place = this.#nodes.findIndex((node) => node.below === below);
    }
    this.#count(place);
    return ~below;
  }

  distance(): number {
    return (DISTANCE_CODE.read(this.#bits) << 6) | this.#bits.read(6);
  }

  #at(place: number): Node {
    return this.#nodes[place] ?? { weight: Infinity, below: -1 };
  }

  #put(node: Node, place: number): void {
    this.#nodes[place] = node;
    if (node.below >= 0) this.#parents[node.below] = this.#parents[node.below + 1] = place;
  }

  #build(leaves: Node[]): void {
    this.#nodes = leaves;
    for (let below = 0; below < ROOT; below += 2) {
      const weight = this.#at(below).weight + this.#at(below + 1).weight;
      leaves.splice(leaves.findLastIndex((node) => node.weight <= weight) + 1, 0, { weight, below });
    }
    leaves.forEach((node, place) => this.#put(node, place));
  }

  /** Adds one to a leaf and all above it, each first trading places with the last node of its weight. */
  #count(leaf: number): void {
    for (let place = leaf; ; place = this.#parents[place] ?? ROOT) {
      const node = this.#at(place);
      const from = place;
      node.weight++;
      if (place === ROOT) return;
      while (this.#at(place + 1).weight < node.weight) place++;
      this.#put(this.#at(place), from);
      this.#put(node, place);
    }
  }
}
