import { read } from './bits';

export const MOST_CODES: u32 = 6;
/** A decoded code is its symbol, shifted by this, and its length. Zero stands for no code. */
export const LENGTH_BITS: u32 = 5;

const LONGEST: u32 = 20;
/** Codes up to this length are found with one look-up. */
const QUICK_BITS: u32 = 10;
const MOST_SYMBOLS = 258;

// A table begins with the short codes, by the bits that begin with each. Then come all codes, shortest first,
// and for each length the end of its codes, padded to the longest, and how many are that long or shorter.
const SORTED: u32 = 2 << QUICK_BITS;
const LIMITS: u32 = SORTED + 2 * MOST_SYMBOLS;
const COUNTS: u32 = LIMITS + 4 * (LONGEST + 1);
const TABLE_SIZE: u32 = COUNTS + 4 * (LONGEST + 1);

const TABLES = memory.data(MOST_CODES * TABLE_SIZE);
const LENGTHS = memory.data(MOST_SYMBOLS);

export function tableOf(code: u32): usize {
  return TABLES + code * TABLE_SIZE;
}

function readLengths(symbols: u32): bool {
  let length = read(5);
  for (let symbol: u32 = 0; symbol < symbols;) {
    if (length < 1 || length > LONGEST) return false;
    if (read(1)) length += read(1) ? -1 : 1;
    else store<u8>(LENGTHS + symbol++, length);
  }
  return true;
}

/** Reads the length of each symbol's canonical code. Returns whether there can be such a code. */
export function readCode(table: usize, symbols: u32): bool {
  if (!readLengths(symbols)) return false;
  memory.fill(table, 0, SORTED);
  let code: u32 = 0;
  let count: u32 = 0;
  for (let length: u32 = 1; length <= LONGEST; length++) {
    for (let symbol: u32 = 0; symbol < symbols; symbol++) {
      if (u32(load<u8>(LENGTHS + symbol)) !== length) continue;
      const decoded = (symbol << LENGTH_BITS) | length;
      const next = code + (1 << (LONGEST - length));
      if (next > 1 << LONGEST) return false;
      if (length <= QUICK_BITS)
        for (let at = code >> (LONGEST - QUICK_BITS); at < next >> (LONGEST - QUICK_BITS); at++)
          store<u16>(table + 2 * at, decoded);
      store<u16>(table + 2 * count++, decoded, SORTED);
      code = next;
    }
    store<u32>(table + 4 * length, code, LIMITS);
    store<u32>(table + 4 * length, count, COUNTS);
  }
  return true;
}

/** Decodes the code that these bits begin with, if it is a short one. */
export function decodeShort(table: usize, bits: u32): u32 {
  return load<u16>(table + 2 * (bits >> (32 - QUICK_BITS)));
}

export function decodeLong(table: usize, bits: u32): u32 {
  const code = bits >> (32 - LONGEST);
  for (let length = QUICK_BITS + 1; length <= LONGEST; length++) {
    const limit = load<u32>(table + 4 * length, LIMITS);
    if (code >= limit) continue;
    const index = load<u32>(table + 4 * length, COUNTS) - 1 - ((limit - 1 - code) >> (LONGEST - length));
    return load<u16>(table + 2 * index, SORTED);
  }
  return 0;
}
