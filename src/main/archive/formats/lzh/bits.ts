import { failure } from '../../errors';
import { NO_BYTES } from '../../io/chunks';

const LONGEST_CODE = 16;

/** Reads bits, highest first. */
export class BitReader {
  readonly #chunks: Iterator<Buffer>;
  #chunk: Buffer = NO_BYTES;
  #at: number = 0;
  #bits: number = 0;
  #count: number = 0;
  /** Zeros that were added past the end, so that the last code can be peeked at. */
  #padding: number = 0;

  constructor(chunks: Iterable<Buffer>) {
    this.#chunks = chunks[Symbol.iterator]();
  }

  /** Up to 16 bits. */
  peek(count: number): number {
    for (; this.#count < count; this.#count += 8)
      this.#bits = ((this.#bits & 0xffff) << 8) | this.#nextByte();
    return (this.#bits >> (this.#count - count)) & ((1 << count) - 1);
  }

  read(count: number): number {
    const value = this.peek(count);
    this.#count -= count;
    if (this.#count < this.#padding) throw failure('damaged');
    return value;
  }

  #nextByte(): number {
    if (this.#at === this.#chunk.length) {
      const next = this.#chunks.next();
      if (next.done) {
        this.#padding += 8;
        return 0;
      }
      this.#chunk = next.value;
      this.#at = 0;
    }
    return this.#chunk[this.#at++] ?? 0;
  }
}

export interface Code {
  read(bits: BitReader): number;
}

/** A canonical Huffman code, given the length of each symbol's word; 0 for an unused symbol. */
export class HuffmanCode implements Code {
  readonly #symbols: number[] = [];
  /** By length: where its words end, padded to 16 bits, and what turns a word into its index. */
  readonly #ends: Int32Array = new Int32Array(LONGEST_CODE + 1);
  readonly #offsets: Int32Array = new Int32Array(LONGEST_CODE + 1);

  constructor(lengths: readonly number[]) {
    let word = 0;
    for (let length = 1; length <= LONGEST_CODE; length++) {
      word <<= 1;
      this.#offsets[length] = this.#symbols.length - word;
      for (let at = lengths.indexOf(length); at >= 0; at = lengths.indexOf(length, at + 1)) {
        this.#symbols.push(at);
        word++;
      }
      this.#ends[length] = word << (LONGEST_CODE - length);
    }
    if (word !== 1 << LONGEST_CODE) throw failure('damaged');
  }

  read(bits: BitReader): number {
    const ahead = bits.peek(LONGEST_CODE);
    let length = 1;
    while (ahead >= (this.#ends[length] ?? Infinity)) length++;
    return this.#symbols[bits.read(length) + (this.#offsets[length] ?? 0)] ?? 0;
  }
}
