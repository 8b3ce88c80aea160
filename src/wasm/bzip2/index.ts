// The stages of decoding one bzip2 block. src/main/archive/codecs/bzip2-block.ts drives them.
import { read, startReading } from './bits';
import { ROWS_PER_LEVEL } from './memory';
import { readRows } from './rows';
import { unsort } from './unsort';

export { crcOfOutput } from './crc';
export { INPUT, OUTPUT, TEXT } from './memory';
export { expandedTo, expandRuns } from './runs';

/** Decodes these bits of `INPUT` into `TEXT`. Returns its length, or 0 if the block is unsound or randomised. */
export function decodeText(start: u32, end: u32, level: u32): u32 {
  startReading(start, end);
  if (read(1)) return 0;
  const origin = read(24);
  const rows = readRows();
  return origin < rows && rows <= level * ROWS_PER_LEVEL && unsort(rows, origin) ? rows : 0;
}
