import { pipeline } from 'node:stream/promises';
import { failure, ProblemError } from '../../errors';
import type { Chunks } from '../../io/chunks';
import { readRange } from '../../io/range';
import type { Source } from '../../io/source';
import { startDecoding } from '../../seven-zip';
import type { Compression } from '../format';
import { problemInMessage } from '../sevenzip/messages';
import { checkEnd } from './signatures';

type StreamType = 'bzip2' | 'xz' | 'zstd' | 'lzma';

/** 7-Zip holds each xz block whole to decode them side by side. Past this it takes fewer, or streams. */
const XZ_MEMORY = '-mmemuse=224m';

/** Decodes a file, or the given bytes. Returns whether other data follows the last stream. */
export async function* decodeBySevenZip(
  type: StreamType,
  input: string | Chunks,
  signal: AbortSignal,
  packedSize?: number,
): AsyncGenerator<Buffer, boolean> {
  const feed = typeof input !== 'string';
  const switches = type === 'xz' ? [XZ_MEMORY] : [];
  const args = ['x', '-so', `-t${type}`, ...switches, ...(feed ? ['-si'] : ['-spd', '--', input])];
  const decoding = startDecoding(args, { signal, feed, packedSize });
  const { child, exited } = decoding;
  let message = '';
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (message += text));
  // If feeding stops early, 7-Zip sees a cut stream and says so.
  if (feed && child.stdin) pipeline(input, child.stdin).catch(() => undefined);

  try {
    yield* decoding.output;
    if ((await exited) === 0) return false;
    const problem = problemInMessage(message);
    if (problem) throw new ProblemError(problem);
    return true;
  } finally {
    await decoding.stop();
  }
}

/** Where the streams that begin at `start` end, if all of them are whole. */
type EndFinder = (
  source: Source,
  start: number,
  signal: AbortSignal,
) => Promise<number | undefined> | number | undefined;

/** 7-Zip says that data follows the streams but not where, so each type has its way to find out. */
export function sevenZipDecoder(type: StreamType, findEnd: EndFinder, magic?: string): Compression['decode'] {
  return async function* (source, start, signal) {
    const [only, ...more] = source.volumes;
    const input = only && start === 0 && more.length === 0 ? only.path : readRange(source, start);
    if (!(yield* decodeBySevenZip(type, input, signal, source.size - start))) return source.size;
    const end = await findEnd(source, start, signal);
    if (end === undefined || end >= source.size) throw failure('damaged');
    if (magic) checkEnd(source.read(end, magic.length), magic);
    return end;
  };
}
