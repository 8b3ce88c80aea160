// Decodes the last byte of each sorted rotation of a block: Huffman codes, then runs and move-to-front.
import { bitsAt, end, moveTo, position, read } from './bits';
import { decodeLong, decodeShort, LENGTH_BITS, MOST_CODES, readCode, tableOf } from './huffman';
import { MOST_ROWS, ROWS } from './memory';

/** This many symbols in a row share one Huffman code. */
const GROUP = 50;
const MOST_GROUPS: u32 = 2 + MOST_ROWS / GROUP;
/** Symbols 0 and 1 are the digits of a run's length. Any other is one more than a place in `RECENT`. */
const FIRST_PLACE: u32 = 2;

/** A word for each byte: how many rows have it. */
export const COUNTS = memory.data(4 * 256);
/** Which code each group is in. */
const SELECTORS = memory.data(MOST_GROUPS);
/** The block's bytes by how lately they were used. */
const RECENT = memory.data(256, 16);
/** For each of the first 16 places, the shuffle that moves it to the front. */
const SHUFFLES = memory.data(16 * 16, 16);
for (let place = 0; place < 16; place++)
  for (let to = 0; to < 16; to++)
    store<u8>(SHUFFLES + 16 * place + to, to === 0 ? place : to <= place ? to - 1 : to);

enum Outcome {
  Unfinished,
  Ended,
  Refused,
}

let rowCount: u32 = 0;
/** How many digits of a run have been read. */
let runDigits: u32 = 0;

/** A bit for each sixteen byte values, then the bits of those that have any. Returns how many bytes occur. */
function readAlphabet(): u32 {
  const ranges = read(16);
  let size: u32 = 0;
  for (let byte = 0; byte < 256; byte++)
    if (ranges & (0x8000 >> (byte >> 4)) && read(1)) store<u8>(RECENT + size++, byte);
  return size;
}

function readSelectors(groups: u32, codes: u32): bool {
  // The codes by how lately they were used, four bits each.
  let recent = 0x543210;
  for (let group: u32 = 0; group < groups; group++) {
    let shift: u32 = 0;
    while (read(1)) if ((shift += 4) === 4 * codes) return false;
    const code = (recent >> shift) & 15;
    recent = (recent & (-16 << shift)) | ((recent & ~(-1 << shift)) << 4) | code;
    store<u8>(SELECTORS + group, code);
  }
  return true;
}

/** `bytes` moved up by one place, after the last of `before`. */
function shifted(before: v128, bytes: v128): v128 {
  return i8x16.shuffle(before, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

/** `front` stands for the first 16 of `RECENT`, and the result takes its place. */
function moveFromAfar(front: v128, place: u32): v128 {
  const byte = v128.load8_splat(RECENT + place);
  const last = place & ~15;
  let before = front;
  for (let at: u32 = 16; at < last; at += 16) {
    const bytes = v128.load(RECENT + at);
    v128.store(RECENT + at, shifted(before, bytes));
    before = bytes;
  }
  const bytes = v128.load(RECENT + last);
  const staying = i8x16.gt_s(
    i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    i8x16.splat(i8(place & 15)),
  );
  v128.store(RECENT + last, v128.bitselect(bytes, shifted(before, bytes), staying));
  return shifted(byte, front);
}

function readGroup(table: usize, lastSymbol: u32): Outcome {
  let bit = position;
  let rows = rowCount;
  let digits = runDigits;
  let front = v128.load(RECENT);
  let outcome = Outcome.Unfinished;
  for (let left = GROUP; left > 0; left--) {
    const bits = bitsAt(bit);
    let decoded = decodeShort(table, bits);
    if (decoded === 0 && (decoded = decodeLong(table, bits)) === 0) return Outcome.Refused;
    bit += decoded & ((1 << LENGTH_BITS) - 1);
    const symbol = decoded >> LENGTH_BITS;
    if (symbol === lastSymbol) {
      outcome = Outcome.Ended;
      break;
    }

    // All ones for a run's digit. Masks stand in for a branch that the processor could not predict.
    const isRun = u32(i32(symbol - FIRST_PLACE) >> 31);
    const place = (symbol - 1) & ~isRun;
    const count = ((symbol & isRun) + 1) << (digits & isRun);
    digits = (digits + 1) & isRun;
    if (place < 16) front = i8x16.swizzle(front, v128.load(16 * place, SHUFFLES));
    else front = moveFromAfar(front, place);

    const byte = u32(i8x16.extract_lane_u(front, 0));
    const rank = load<u32>(4 * byte, COUNTS);
    store<u32>(4 * byte, rank + count, COUNTS);
    let at = rows;
    if ((rows += count) > u32(MOST_ROWS)) return Outcome.Refused;
    let four = i32x4.add(i32x4.splat((rank << 8) | byte), i32x4(0, 1 << 8, 2 << 8, 3 << 8));
    do {
      v128.store(4 * at, four, ROWS);
      four = i32x4.add(four, i32x4.splat(4 << 8));
    } while ((at += 4) < rows);
  }
  v128.store(RECENT, front);
  moveTo(bit);
  rowCount = rows;
  runDigits = digits;
  return outcome;
}

/** Fills `ROWS` and `COUNTS`. Returns the number of rows, or 0 unless they are sound and end with the input. */
export function readRows(): u32 {
  const lastSymbol = readAlphabet() + 1;
  const codes = read(3);
  const groups = read(15);
  if (lastSymbol < FIRST_PLACE || codes < 2 || codes > MOST_CODES || groups > MOST_GROUPS) return 0;
  if (!readSelectors(groups, codes)) return 0;
  for (let code: u32 = 0; code < codes; code++) if (!readCode(tableOf(code), lastSymbol + 1)) return 0;

  memory.fill(COUNTS, 0, 4 * 256);
  rowCount = runDigits = 0;
  let outcome = Outcome.Unfinished;
  for (let group: u32 = 0; outcome === Outcome.Unfinished && group < groups && position < end; group++)
    outcome = readGroup(tableOf(load<u8>(SELECTORS + group)), lastSymbol);
  return outcome === Outcome.Ended && position === end ? rowCount : 0;
}
