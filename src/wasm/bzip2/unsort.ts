// The inverse of the Burrows-Wheeler transform. Each row leads to the row of the byte before its own, and
// nearly every such step misses the cache. So the chain is cut into pieces at evenly spaced rows, many lanes
// walk a piece each and wait for memory together, and the pieces are joined afterwards.
import { LANES, MOST_ROWS, ROWS, TEXT, TRAILS } from './memory';
import { COUNTS } from './rows';

/** A piece begins at every row whose lowest bits, this many, are those of the origin: its phase. */
const SPACING_BITS: u32 = 10;
const SPACING_MASK: u32 = (1 << SPACING_BITS) - 1;

/** A lane has its next row, the start of the trail that it writes backwards, and the address of its piece. */
const LANE_ROW = 0;
const LANE_CURSOR = 4;
const LANE_PIECE = 8;
const LANE_SIZE = 12;
/** A piece has its place in a trail, and the address of the piece that comes before it in the text. */
const PIECE_START = 0;
const PIECE_END = 4;
const PIECE_BEFORE = 8;
const PIECE_SIZE = 12;

const FIRST_LANE = memory.data(LANES * LANE_SIZE);
const PIECES = memory.data(((MOST_ROWS >> SPACING_BITS) + 1) * PIECE_SIZE);
/** A word for each byte: the first row that begins with it. */
const FIRST_ROWS = memory.data(4 * 256);

function pieceAt(row: u32): usize {
  return PIECES + (row >> SPACING_BITS) * PIECE_SIZE;
}

/** Steps the lanes in turn until one has come to the end of its piece, and returns that one. */
function walk(lanesEnd: usize, phase: u32): usize {
  let lane = FIRST_LANE;
  while (true) {
    const entry = load<u32>(4 * load<u32>(lane, LANE_ROW), ROWS);
    const row = load<u32>(4 * (entry & 255), FIRST_ROWS) + (entry >> 8);
    const cursor = load<usize>(lane, LANE_CURSOR) - 1;
    store<u8>(cursor, entry);
    store<usize>(lane, cursor, LANE_CURSOR);
    store<u32>(lane, row, LANE_ROW);
    if ((row & SPACING_MASK) === phase) return lane;
    if ((lane += LANE_SIZE) === lanesEnd) lane = FIRST_LANE;
  }
}

function begin(lane: usize, row: u32): void {
  store<u32>(lane, row, LANE_ROW);
  store<usize>(lane, pieceAt(row), LANE_PIECE);
  store<usize>(pieceAt(row), load<usize>(lane, LANE_CURSOR), PIECE_END);
}

/** The rows form cycles, whatever the input, so every piece ends and no row is walked twice. */
function walkPieces(rows: u32, phase: u32): void {
  let next = phase;
  let lanesEnd = FIRST_LANE;
  for (let count = 1; count <= LANES && next < rows; count++) {
    store<usize>(lanesEnd, TRAILS + count * MOST_ROWS, LANE_CURSOR);
    begin(lanesEnd, next);
    next += 1 << SPACING_BITS;
    lanesEnd += LANE_SIZE;
  }
  for (; lanesEnd > FIRST_LANE; next += 1 << SPACING_BITS) {
    const lane = walk(lanesEnd, phase);
    const piece = load<usize>(lane, LANE_PIECE);
    store<usize>(piece, load<usize>(lane, LANE_CURSOR), PIECE_START);
    store<usize>(piece, pieceAt(load<u32>(lane, LANE_ROW)), PIECE_BEFORE);
    if (next < rows) begin(lane, next);
    else memory.copy(lane, (lanesEnd -= LANE_SIZE), LANE_SIZE);
  }
}

/** A text that repeats itself goes round its cycle several times, but always a whole number of them. */
function join(rows: u32, last: usize): bool {
  let piece = last;
  for (let left = rows; left > 0; piece = load<usize>(piece, PIECE_BEFORE)) {
    const start = load<u32>(piece, PIECE_START);
    const length = load<u32>(piece, PIECE_END) - start;
    if (length > left) return false;
    memory.copy(TEXT + (left -= length), start, length);
  }
  return piece === last;
}

/** Fills `TEXT` from the rows, of which `origin` is the text itself. Returns whether they are those of a text. */
export function unsort(rows: u32, origin: u32): bool {
  for (let byte = 0, row = 0; byte < 256; row += load<u32>(4 * byte++, COUNTS))
    store<u32>(4 * byte, row, FIRST_ROWS);
  walkPieces(rows, origin & SPACING_MASK);
  return join(rows, pieceAt(origin));
}
