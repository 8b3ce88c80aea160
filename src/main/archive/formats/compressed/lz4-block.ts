/** Copies move whole words and may overshoot, so the output needs this much room past its limit. */
export const OVERSHOOT = 8;

const MIN_MATCH = 4;
const LENGTH_CONTINUES = 15;
/** From this length on, a native copy is faster than a loop. */
const LONG_COPY = 96;

export interface BlockResult {
  /** Where the output ends. */
  readonly end: number;
  /** False if the block broke off or broke the format's rules there. */
  readonly complete: boolean;
}

/** Decodes one block into `output` from `start` on. Matches may reach back as far as `floor`. */
export function decodeBlock(
  block: Buffer,
  output: Buffer,
  floor: number,
  start: number,
  limit: number,
): BlockResult {
  const source = new DataView(block.buffer, block.byteOffset, block.length);
  const target = new DataView(output.buffer, output.byteOffset, output.length);
  const size = block.length;
  let at = 0;
  let end = start;
  while (at < size) {
    const token = source.getUint8(at++);

    let literals = token >> 4;
    if (literals === LENGTH_CONTINUES) {
      for (let more = 255; more === 255 && at < size; literals += more) more = source.getUint8(at++);
    }
    if (at + literals > size || end + literals > limit) break;
    if (literals < LONG_COPY && at + literals + OVERSHOOT <= size) {
      for (let done = 0; done < literals; done += 4) {
        target.setInt32(end + done, source.getInt32(at + done, true), true);
      }
    } else {
      block.copy(output, end, at, at + literals);
    }
    at += literals;
    end += literals;
    if (at === size) return { end, complete: true };
    if (at + 2 > size) break;

    const distance = source.getUint16(at, true);
    at += 2;
    let length = token & 15;
    if (length === LENGTH_CONTINUES) {
      for (let more = 255; more === 255; length += more) {
        if (at === size) return { end, complete: false };
        more = source.getUint8(at++);
      }
    }
    length += MIN_MATCH;
    const from = end - distance;
    if (distance === 0 || from < floor || end + length > limit) break;
    if (length >= LONG_COPY) {
      // An overlapping match repeats itself, so each copy can be twice the last.
      for (let done = 0; done < length; done += distance + done) {
        output.copyWithin(end + done, from, from + Math.min(distance + done, length - done));
      }
    } else if (distance >= 4) {
      for (let done = 0; done < length; done += 4) {
        target.setInt32(end + done, target.getInt32(from + done, true), true);
      }
    } else {
      for (let done = 0; done < length; done++) target.setUint8(end + done, target.getUint8(from + done));
    }
    end += length;
  }
  return { end, complete: false };
}
