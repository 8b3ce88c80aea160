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
  /** The index of its first child, or for a leaf the complement of its symbol. */
  readonly below: number;
}

/** Method lh1, of LHarc 1: a Huffman tree that is reshaped after every symbol. */
export class AdaptiveSymbols implements Symbols {
  readonly #bits: BitReader;
  /** Lightest first. */
  #nodes: Node[] = [];
  /** The index of each node's parent. */
  readonly #parents: Int16Array = new Int16Array(ROOT + 1);

  constructor(bits: BitReader) {
    this.#bits = bits;
    this.#build(Array.from({ length: SYMBOLS }, (_, symbol) => ({ weight: 1, below: ~symbol })));
  }

  next(): number {
    let index = ROOT;
    while (this.#at(index).below >= 0) index = this.#at(index).below + this.#bits.read(1);
    const { below } = this.#at(index);
    if (this.#at(ROOT).weight === HEAVIEST_ROOT) {
      const leaves = this.#nodes.filter((node) => node.below < 0);
      this.#build(leaves.map((leaf) => ({ ...leaf, weight: (leaf.weight + 1) >> 1 })));
      index = this.#nodes.findIndex((node) => node.below === below);
    }
    this.#count(index);
    return ~below;
  }

  distance(): number {
    return (DISTANCE_CODE.read(this.#bits) << 6) | this.#bits.read(6);
  }

  #at(index: number): Node {
    return this.#nodes[index] ?? { weight: Infinity, below: -1 };
  }

  #put(node: Node, index: number): void {
    this.#nodes[index] = node;
    if (node.below >= 0) this.#parents[node.below] = this.#parents[node.below + 1] = index;
  }

  #build(leaves: Node[]): void {
    this.#nodes = leaves;
    for (let below = 0; below < ROOT; below += 2) {
      const weight = this.#at(below).weight + this.#at(below + 1).weight;
      leaves.splice(leaves.findLastIndex((node) => node.weight <= weight) + 1, 0, { weight, below });
    }
    leaves.forEach((node, index) => this.#put(node, index));
  }

  /** Adds one to a leaf and all above it, each first trading places with the last node of its weight. */
  #count(leaf: number): void {
    for (let index = leaf; ; index = this.#parents[index] ?? ROOT) {
      const node = this.#at(index);
      const from = index;
      node.weight++;
      if (index === ROOT) return;
      while (this.#at(index + 1).weight < node.weight) index++;
      this.#put(this.#at(index), from);
      this.#put(node, index);
    }
  }
}
