import { pipeline } from 'node:stream/promises';
import { ProblemError } from '../../errors';
import { readRange } from '../../io/range';
import { readAhead } from '../../io/read-ahead';
import { startSevenZip } from '../../seven-zip';
import type { Compression } from '../format';
import { problemInMessage } from '../sevenzip/messages';

/** Decodes one of 7-Zip's single-stream types. */
export function sevenZipDecoder(type: string): Compression['decode'] {
  return async function* (source, start, signal, onJunk) {
    const [only, ...more] = source.volumes;
    const path = start === 0 && more.length === 0 ? only?.path : undefined;
    const input = path === undefined ? ['-si'] : ['-spd', '--', path];
    const { child, exited } = startSevenZip(['x', '-so', `-t${type}`, ...input], {
      signal,
      feed: path === undefined,
    });
    let message = '';
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (message += text));
    // If feeding stops early, 7-Zip sees a cut stream and says so.
    if (path === undefined && child.stdin)
      pipeline(readRange(source, start), child.stdin).catch(() => undefined);

    try {
      if (child.stdout) yield* readAhead(child.stdout);
      const problem = (await exited) === 0 ? undefined : problemInMessage(message);
      if (problem) throw new ProblemError(problem);
      if (message.includes('after the end of')) onJunk?.();
    } finally {
      child.kill('SIGKILL');
      await exited.catch(() => undefined);
    }
  };
}
