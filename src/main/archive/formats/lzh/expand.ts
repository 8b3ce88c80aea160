import { failure } from '../../errors';

const HISTORY = 1 << 16;
const PIECE = 1 << 18;
const LONGEST_MATCH = 256;
/** Symbol 256 is a match of three bytes. */
const LENGTH_BIAS = 253;

/** What all of LHA's methods reduce to. */
export interface Symbols {
  /** A byte, or from 256 up the length of a match. */
  next(): number;
  /** How far back that match starts, less one. */
  distance(): number;
}

export function* expand(symbols: Symbols, size: number): Generator<Buffer> {
  // Matches may reach back before the file's start, where they find spaces.
  const window = Buffer.allocUnsafe(HISTORY + Math.min(size, PIECE) + LONGEST_MATCH).fill(' ', 0, HISTORY);
  for (let left = size; left > 0;) {
    const end = fill(window, symbols, HISTORY + Math.min(left, PIECE));
    left -= end - HISTORY;
    if (left < 0) throw failure('damaged');
    yield Buffer.from(window.subarray(HISTORY, end));
    if (left > 0) window.copyWithin(0, end - HISTORY, end);
  }
}

function fill(window: Buffer, symbols: Symbols, limit: number): number {
  let end = HISTORY;
  while (end < limit) {
    const symbol = symbols.next();
    if (symbol < 256) {
      window[end++] = symbol;
      continue;
    }
    const stop = end + symbol - LENGTH_BIAS;
    for (let from = end - symbols.distance() - 1; end < stop;) window[end++] = window[from++] ?? 0;
  }
  return end;
}
