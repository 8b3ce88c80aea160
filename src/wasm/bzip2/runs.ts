import { OUTPUT, OUTPUT_SIZE, TEXT } from './memory';

/** After this many equal bytes comes a count of further ones. */
const RUN: u32 = 4;
/** The most that one step writes. */
const LONGEST_STEP: u32 = 16 + RUN + 255 + 16;

/** How far into `TEXT` the last expansion came. What follows can be expanded by itself. */
export let expandedTo: u32 = 0;

/** Expands this part of `TEXT` until it ends or `OUTPUT` is nearly full. Returns the length of the output. */
export function expandRuns(start: u32, end: u32): u32 {
  let read = start;
  let written: u32 = 0;
  while (read < end && written <= u32(OUTPUT_SIZE) - LONGEST_STEP) {
    const bytes = v128.load(read, TEXT);
    v128.store(written, bytes, OUTPUT);
    const runStarts = v128.and(
      i8x16.eq(bytes, v128.load(read, TEXT + 1)),
      v128.and(i8x16.eq(bytes, v128.load(read, TEXT + 2)), i8x16.eq(bytes, v128.load(read, TEXT + 3))),
    );
    const plain = min<u32>(ctz<u32>(i8x16.bitmask(runStarts) | (1 << 16)), end - read);
    read += plain;
    written += plain;
    if (plain === 16 || read === end) continue;

    // Bytes from beyond the end may have made it look like a run.
    const hasCount = end - read > RUN;
    const runEnd = written + (hasCount ? RUN + load<u8>(read + RUN, TEXT) : end - read);
    const repeated = v128.load8_splat(read, TEXT);
    for (; written < runEnd; written += 16) v128.store(written, repeated, OUTPUT);
    written = runEnd;
    read = hasCount ? read + RUN + 1 : end;
  }
  expandedTo = read;
  return written;
}
