import { OUTPUT_CHUNK } from './lz-input';
import { evenOdds, RangeDecoder } from './lzip-range';

/** No literal or match takes more input than this. */
const LONGEST_SYMBOL = 32;

const STATES = 12;
/** States from this one on follow a match rather than a literal. */
const AFTER_MATCH = 7;
const POSITIONS = 4;
const MIN_MATCH = 2;
const FIRST_UNMODELLED_SLOT = 14;
const END_MARKER = -1;

class LengthModel {
  readonly #choice: Uint16Array = evenOdds(2);
  readonly #short: Uint16Array = evenOdds(POSITIONS << 3);
  readonly #medium: Uint16Array = evenOdds(POSITIONS << 3);
  readonly #long: Uint16Array = evenOdds(1 << 8);

  decode(range: RangeDecoder, position: number): number {
    if (range.bit(this.#choice, 0) === 0) return MIN_MATCH + range.tree(this.#short, position << 3, 3);
    if (range.bit(this.#choice, 1) === 0) return MIN_MATCH + 8 + range.tree(this.#medium, position << 3, 3);
    return MIN_MATCH + 16 + range.tree(this.#long, 0, 8);
  }
}

/** One LZMA stream with lzip's fixed properties (lc=3, lp=0, pb=2), closed by an end marker. */
export class LzmaDecoder {
  outcome: 'ended' | 'damaged' | 'truncated' | undefined;

  readonly #range: RangeDecoder;
  readonly #literals: Uint16Array = evenOdds(0x300 << 3);
  readonly #isMatch: Uint16Array = evenOdds(STATES * POSITIONS);
  readonly #isRepeat: Uint16Array = evenOdds(STATES);
  readonly #isOlderRepeat: Uint16Array = evenOdds(STATES * 3);
  readonly #isLongRepeat: Uint16Array = evenOdds(STATES * POSITIONS);
  readonly #slots: Uint16Array = evenOdds(4 << 6);
  readonly #nearDistances: Uint16Array = evenOdds(115);
  readonly #alignment: Uint16Array = evenOdds(1 << 4);
  readonly #matchLengths: LengthModel = new LengthModel();
  readonly #repeatLengths: LengthModel = new LengthModel();
  /** The last four distances, newest first, each less one. */
  readonly #distances: Int32Array = new Int32Array(4);
  #state: number = 0;

  /** A ring whose length is a multiple of `POSITIONS`, so that `#end` also tells the position. */
  readonly #window: Buffer;
  #taken: number = 0;
  #end: number = 0;
  #hasWrapped: boolean = false;
  /** What is left to copy of a match that met the end of the ring. */
  #unfinished: number = 0;

  constructor(start: Buffer, dictionarySize: number) {
    this.#range = new RangeDecoder(start);
    this.#window = Buffer.allocUnsafe(Math.max(dictionarySize, OUTPUT_CHUNK));
  }

  get isFull(): boolean {
    return this.#end - this.#taken >= OUTPUT_CHUNK || this.#end === this.#window.length;
  }

  /** Decodes until the output is full or the input runs low. Returns how many bytes it used. */
  decode(bytes: Buffer, isLast: boolean): number {
    const range = this.#range;
    const lastStart = isLast ? bytes.length : bytes.length - LONGEST_SYMBOL;
    const limit = Math.min(this.#taken + OUTPUT_CHUNK, this.#window.length);
    range.bytes = bytes;
    range.at = 0;
    if (this.#unfinished > 0) this.#copyMatch(this.#unfinished);
    while (this.#end < limit && range.at <= lastStart && !this.outcome) {
      const position = this.#end & (POSITIONS - 1);
      if (range.bit(this.#isMatch, this.#state * POSITIONS + position) === 0) this.#decodeLiteral();
      else if (range.bit(this.#isRepeat, this.#state) === 0) this.#decodeMatch(position);
      else this.#decodeRepeat(position);
    }
    if (range.isOverrun) this.outcome = 'truncated';
    return Math.min(range.at, bytes.length);
  }

  take(): Buffer {
    const chunk = Buffer.from(this.#window.subarray(this.#taken, this.#end));
    if (this.#end === this.#window.length) {
      this.#end = 0;
      this.#hasWrapped = true;
    }
    this.#taken = this.#end;
    return chunk;
  }

  #indexBack(distance: number): number {
    const index = this.#end - distance - 1;
    return index < 0 ? index + this.#window.length : index;
  }

  #decodeLiteral(): void {
    const range = this.#range;
    const state = this.#state;
    const previous = this.#end > 0 || this.#hasWrapped ? (this.#window[this.#indexBack(0)] ?? 0) : 0;
    const base = 0x300 * (previous >> 5);
    const byte =
      state < AFTER_MATCH
        ? range.tree(this.#literals, base, 8)
        : range.byteLike(this.#literals, base, this.#window[this.#indexBack(this.#distances[0] ?? 0)] ?? 0);
    if (!range.isOverrun) this.#window[this.#end++] = byte;
    this.#state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
  }

  #decodeMatch(position: number): void {
    const length = this.#matchLengths.decode(this.#range, position);
    const distance = this.#decodeDistance(length);
    if (distance === END_MARKER) {
      this.outcome = length === MIN_MATCH ? 'ended' : 'damaged';
      return;
    }
    this.#promote(distance, 3);
    this.#state = this.#state < AFTER_MATCH ? 7 : 10;
    this.#copyMatch(length);
  }

  #decodeRepeat(position: number): void {
    const range = this.#range;
    const state = this.#state;
    let age = 0;
    while (age < 3 && range.bit(this.#isOlderRepeat, age * STATES + state) === 1) age++;
    if (age === 0 && range.bit(this.#isLongRepeat, state * POSITIONS + position) === 0) {
      this.#state = state < AFTER_MATCH ? 9 : 11;
      this.#copyMatch(1);
      return;
    }
    this.#promote(this.#distances[age] ?? 0, age);
    this.#state = state < AFTER_MATCH ? 8 : 11;
    this.#copyMatch(this.#repeatLengths.decode(range, position));
  }

  #decodeDistance(length: number): number {
    const range = this.#range;
    const slot = range.tree(this.#slots, Math.min(length - MIN_MATCH, 3) << 6, 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < FIRST_UNMODELLED_SLOT)
      return base + range.reversedTree(this.#nearDistances, base - slot, bits);
    return base | (range.evenBits(bits - 4) << 4) | range.reversedTree(this.#alignment, 0, 4);
  }

  /** Makes `distance` the newest, in place of the one at `age`. */
  #promote(distance: number, age: number): void {
    const distances = this.#distances;
    for (let at = age; at > 0; at--) distances[at] = distances[at - 1] ?? 0;
    distances[0] = distance;
  }

  #copyMatch(length: number): void {
    const window = this.#window;
    const size = window.length;
    const distance = this.#distances[0] ?? 0;
    if (distance < 0 || distance >= (this.#hasWrapped ? size : this.#end) || this.#range.isOverrun) {
      this.outcome = 'damaged';
      return;
    }
    const stop = Math.min(this.#end + length, size);
    this.#unfinished = this.#end + length - stop;
    for (let from = this.#indexBack(distance), to = this.#end; to < stop; to++) {
      window[to] = window[from] ?? 0;
      if (++from === size) from = 0;
    }
    this.#end = stop;
  }
}
