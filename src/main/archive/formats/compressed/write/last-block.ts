// Steps through a sound deflate stream (RFC 1951) without decoding it.

/** Positions are in bits. */
export interface BlockSpan {
  readonly start: number;
  readonly end: number;
}

/** By the next bits of the stream: a symbol's meaning, and below that how many bits it takes. */
type Table = Uint16Array;

const MEANING_SHIFT = 5;
const BITS_MASK = (1 << MEANING_SHIFT) - 1;
const [LITERAL, MATCH, END] = [0, 1 << MEANING_SHIFT, 2 << MEANING_SHIFT];
const [STORED, FIXED] = [0, 1];
const END_SYMBOL = 256;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED_LENGTHS = new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280);
const FIXED_DISTANCES = new Uint8Array(32).fill(5);

/** A table value for a symbol: its kind plus the number of extra bits that follow it. */
const ofDistance = (symbol: number): number => Math.max(0, (symbol >> 1) - 1);
function ofLiteralOrLength(symbol: number): number {
  if (symbol <= END_SYMBOL) return symbol === END_SYMBOL ? END : LITERAL;
  return MATCH + (symbol < 265 || symbol === 285 ? 0 : (symbol - 261) >> 2);
}

/** Codes are handed out by length and then by symbol, and are stored with their bits reversed. */
function tableOf(lengths: Uint8Array, describe: (symbol: number) => number): Table {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++) {
    const half = 1 << (length - 1);
    table.copyWithin(half, 0, half);
    for (let symbol = -1; (symbol = lengths.indexOf(length, symbol + 1)) >= 0;) {
      table[code] = describe(symbol) + length;
      let carry = half;
      for (; code & carry; carry >>= 1) code ^= carry;
      code |= carry;
    }
  }
  return table;
}

const peek = (view: DataView, bit: number): number => view.getInt32(bit >> 3, true) >> (bit & 7);

/** Returns where the block ends. */
function skipSymbols(view: DataView, start: number, symbols: Table, distances: Table): number {
  const [symbolMask, distanceMask] = [symbols.length - 1, distances.length - 1];
  for (let bit = start; ;) {
    const entry = symbols[peek(view, bit) & symbolMask] ?? END;
    bit += entry & BITS_MASK;
    if (entry >= END) return bit;
    if (entry >= MATCH) bit += distances[peek(view, bit) & distanceMask] ?? 0;
  }
}

class BlockWalker {
  position: number = 0;
  readonly #view: DataView;

  constructor(stream: Uint8Array) {
    this.#view = new DataView(stream.buffer, stream.byteOffset, stream.length);
  }

  /** Returns whether the block was the last. */
  skipBlock(): boolean {
    const [isLast, kind] = [this.#take(1) === 1, this.#take(2)];
    if (kind === STORED) {
      const at = Math.ceil(this.position / 8);
      this.position = 8 * (at + 4 + this.#view.getUint16(at, true));
    } else {
      const [symbols, distances] = kind === FIXED ? [FIXED_LENGTHS, FIXED_DISTANCES] : this.#takeLengths();
      const tables = [tableOf(symbols, ofLiteralOrLength), tableOf(distances, ofDistance)] as const;
      this.position = skipSymbols(this.#view, this.position, ...tables);
    }
    return isLast;
  }

  #take(count: number): number {
    const value = peek(this.#view, this.position) & ((1 << count) - 1);
    this.position += count;
    return value;
  }

  /** The lengths of a block's own codes, which are coded in their turn. */
  #takeLengths(): [symbols: Uint8Array, distances: Uint8Array] {
    const [symbolCount, distanceCount, codeCount] = [
      this.#take(5) + 257,
      this.#take(5) + 1,
      this.#take(4) + 4,
    ];
    const codeLengths = new Uint8Array(LENGTH_ORDER.length);
    for (const symbol of LENGTH_ORDER.slice(0, codeCount)) codeLengths[symbol] = this.#take(3);
    const table = tableOf(codeLengths, (symbol) => symbol << MEANING_SHIFT);
    const lengths = new Uint8Array(symbolCount + distanceCount);
    for (let at = 0; at < lengths.length;) {
      const entry = table[peek(this.#view, this.position) & (table.length - 1)] ?? 0;
      this.position += entry & BITS_MASK;
      const symbol = entry >> MEANING_SHIFT;
      // 16 repeats the length before it, and 17 and 18 stand for runs of zeros.
      if (symbol < 16) lengths[at++] = symbol;
      else if (symbol === 16) lengths.fill(lengths[at - 1] ?? 0, at, (at += 3 + this.#take(2)));
      else at += symbol === 17 ? 3 + this.#take(3) : 11 + this.#take(7);
    }
    return [lengths.subarray(0, symbolCount), lengths.subarray(symbolCount)];
  }
}

/** The stream is read in words, so three more bytes must follow it. */
export function findLastBlock(stream: Uint8Array): BlockSpan {
  const walker = new BlockWalker(stream);
  for (;;) {
    const start = walker.position;
    if (walker.skipBlock()) return { start, end: walker.position };
  }
}
