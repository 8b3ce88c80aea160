import { readRange } from '../../io/range';
import { writeScratchFile } from '../../io/scratch-file';
import type { Source } from '../../io/source';
import { runSevenZip } from '../../seven-zip';
import { sevenZipDecoder } from './by-seven-zip';

/** Only decoding shows where an LZMA stream ends. 7-Zip's parser mode does that, and lists its length. */
async function findEnd(source: Source, start: number, signal: AbortSignal): Promise<number | undefined> {
  const copy = await writeScratchFile(readRange(source, start));
  try {
    const { stdout } = await runSevenZip(['l', '-t#', '-slt', '-ba', '-spd', '--', copy.path], { signal });
    const length = /^Path = 1\.lzma\s+Size = (\d+)/m.exec(stdout.toString('latin1'))?.[1];
    return length === undefined ? undefined : start + Number(length);
  } finally {
    await copy.remove();
  }
}

export const decodeLzma = sevenZipDecoder('lzma', findEnd);
