import { INPUT } from './memory';

/** Positions in the input, in bits. */
export let position: u32 = 0;
export let end: u32 = 0;

export function startReading(from: u32, to: u32): void {
  position = from;
  end = to;
}

export function moveTo(bit: u32): void {
  position = bit;
}

/** The bits from `bit` on, the first in the highest place. At least 25 are valid. */
export function bitsAt(bit: u32): u32 {
  return bswap<u32>(load<u32>(bit >> 3, INPUT)) << (bit & 7);
}

/** A field of up to 24 bits. Past the end it is zero. */
export function read(count: u32): u32 {
  const value = position < end ? bitsAt(position) >> (32 - count) : 0;
  position += count;
  return value;
}
