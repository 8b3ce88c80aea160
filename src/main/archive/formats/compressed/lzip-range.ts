import { NO_BYTES } from '../../io/chunks';

const CERTAIN = 1 << 11;
const ADAPT_SHIFT = 5;
/** Flipping the sign bit of both sides makes a signed comparison unsigned. */
const SIGN = 1 << 31;

/** A table of bit probabilities, all even to begin with. */
export const evenOdds = (count: number): Uint16Array => new Uint16Array(count).fill(CERTAIN / 2);

/** LZMA's binary range decoder. It reads zeros past the end of `bytes`, which `isOverrun` reports. */
export class RangeDecoder {
  bytes: Buffer = NO_BYTES;
  at: number = 0;
  // Both are unsigned, but held as signed so that they stay machine integers.
  #range: number = -1;
  #code: number;

  /** `start` is the first five bytes of the stream. */
  constructor(start: Buffer) {
    this.#code = start.readInt32BE(1);
  }

  get isOverrun(): boolean {
    return this.at > this.bytes.length;
  }

  bit(odds: Uint16Array, index: number): number {
    return this.#walk(odds, index - 1, 2) & 1;
  }

  /** A number of `bits` bits, highest first, each with odds that depend on those before it. */
  tree(odds: Uint16Array, base: number, bits: number): number {
    return this.#walk(odds, base, 1 << bits) - (1 << bits);
  }

  /** Like `tree`, lowest bit first. */
  reversedTree(odds: Uint16Array, base: number, bits: number): number {
    let value = 0;
    for (let rest = this.tree(odds, base, bits), left = bits; left > 0; rest >>= 1, left--) {
      value = (value << 1) | (rest & 1);
    }
    return value;
  }

  /** A byte that is likely to resemble `expected`: it has odds of its own until a bit differs. */
  byteLike(odds: Uint16Array, base: number, expected: number): number {
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const expectedBit = (expected >> shift) & 1;
      const bit = this.bit(odds, base + ((1 + expectedBit) << 8) + node);
      node = (node << 1) | bit;
      if (bit !== expectedBit) break;
    }
    return this.#walk(odds, base, 0x100, node) & 0xff;
  }

  evenBits(count: number): number {
    let value = 0;
    for (let left = count; left > 0; left--) {
      this.#range >>>= 1;
      const bit = (this.#code ^ SIGN) < (this.#range ^ SIGN) ? 0 : 1;
      this.#code = (this.#code - (this.#range & -bit)) | 0;
      value = (value << 1) | bit;
      if (this.#range >>> 24 === 0) {
        this.#range <<= 8;
        this.#code = (this.#code << 8) | (this.bytes[this.at++] ?? 0);
      }
    }
    return value;
  }

  /** Decodes bits down a tree of odds, from `root` until the node's number reaches `leaves`. */
  #walk(odds: Uint16Array, base: number, leaves: number, root: number = 1): number {
    let range = this.#range | 0;
    let code = this.#code | 0;
    let node = root;
    while (node < leaves) {
      const chance = odds[base + node] ?? 0;
      const bound = Math.imul(range >>> 11, chance);
      if ((code ^ SIGN) < (bound ^ SIGN)) {
        range = bound;
        odds[base + node] = chance + ((CERTAIN - chance) >> ADAPT_SHIFT);
        node <<= 1;
      } else {
        range = (range - bound) | 0;
        code = (code - bound) | 0;
        odds[base + node] = chance - (chance >> ADAPT_SHIFT);
        node = (node << 1) | 1;
      }
      if (range >>> 24 === 0) {
        range <<= 8;
        code = (code << 8) | (this.bytes[this.at++] ?? 0);
      }
    }
    this.#range = range;
    this.#code = code;
    return node;
  }
}
