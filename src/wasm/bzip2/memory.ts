// Where the large buffers lie. Only the pages that are written to take up memory.

/** A stream's level, from 1 to 9, says how many times this many rows its blocks may have. */
export const ROWS_PER_LEVEL = 100_000;
export const MOST_ROWS = 9 * ROWS_PER_LEVEL;
export const LANES = 16;

const MIB: usize = 1 << 20;
/** The small tables of each stage lie below this. */
const FIRST: usize = MIB;

/** A compressed block of up to 1 MiB. Reading may run a little past its end. */
export const INPUT: usize = FIRST;
/** A word for each row of the block: its byte, and above that how many rows before it have the same byte. */
export const ROWS: usize = INPUT + 2 * MIB;
/** The bytes in their first order, with their runs still to be expanded. */
export const TEXT: usize = ROWS + 4 * MIB;
export const OUTPUT: usize = TEXT + MIB;
export const OUTPUT_SIZE: usize = 2 * MIB;
/** Room for each lane to walk a whole block. */
export const TRAILS: usize = OUTPUT + OUTPUT_SIZE;

const END: usize = TRAILS + LANES * MOST_ROWS;
if (memory.grow(i32(END >> 16) + 1 - memory.size()) < 0) unreachable();
