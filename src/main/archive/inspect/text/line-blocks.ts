import { NO_BYTES, type Chunks } from '../../io/chunks';

/** A longer line is read in pieces, so that memory stays bounded. */
export const MAX_LINE_BYTES = 16 * 1024 * 1024;

const LF = 0x0a;
const CR = 0x0d;
const DIGIT_ZERO = 0x30;
const CUT_SEARCH_BYTES = 4096;

/** Whole lines, so no character, accent or CRLF is ever split between two blocks. */
export interface LineBlock {
  readonly bytes: Buffer;
  readonly firstLine: number;
  /** The last line was too long, and goes on in the next block. */
  readonly cut: boolean;
}

/** Where the last complete line ends. A final CR does not count: its LF may be in the next chunk. */
function endOfLines(chunk: Buffer): number {
  const afterFeed = chunk.lastIndexOf(LF) + 1;
  return afterFeed + chunk.subarray(afterFeed, -1).lastIndexOf(CR) + 1;
}

/** A place between two characters. No encoding continues a character with a byte below `0`. */
function endOfCharacters(chunk: Buffer): number {
  const from = Math.max(0, chunk.length - CUT_SEARCH_BYTES);
  const tail = chunk.subarray(from);
  const separator = tail.findLastIndex((byte) => byte < DIGIT_ZERO);
  return from + Math.max(0, separator >= 0 ? separator : tail.findLastIndex((byte) => byte >> 6 !== 0b10));
}

function countLineBreaks(bytes: Buffer): number {
  const text = bytes.toString('latin1');
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    if (text.charCodeAt(at + 1) !== LF) count++;
  }
  return count;
}

/** Regroups text in an ASCII-compatible encoding into blocks of lines. LF, CRLF and CR all end a line. */
export async function* lineBlocks(chunks: Chunks): AsyncIterable<LineBlock> {
  let pending: Buffer[] = [];
  let pendingBytes = 0;
  let firstLine = 1;
  let previous = NO_BYTES;
  // Lines are counted only once a further block needs its number, which spares most files the count.
  const block = (parts: Buffer[], cut: boolean): LineBlock => {
    firstLine += countLineBreaks(previous);
    previous = parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts);
    return { bytes: previous, firstLine, cut };
  };

  for await (const chunk of chunks) {
    const lines = endOfLines(chunk);
    const cut = lines === 0 && pendingBytes + chunk.length > MAX_LINE_BYTES;
    const end = cut ? endOfCharacters(chunk) : lines;
    if (lines > 0 || cut) {
      yield block([...pending, chunk.subarray(0, end)], cut);
      pending = [];
      pendingBytes = 0;
    }
    if (end < chunk.length) pending.push(chunk.subarray(end));
    pendingBytes += chunk.length - end;
  }
  if (pendingBytes > 0) yield block(pending, false);
}
