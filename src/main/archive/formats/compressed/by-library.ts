import { StreamDecoding, type StreamDecoder } from '../../codecs/stream-decoder';
import { startsWith, withoutFirst } from '../../io/chunks';
import type { Compression } from '../format';
import { checkEnd, isSkippableFrame } from './signatures';

type Decode = Compression['decode'];

/**
 * Decodes frames with the system's library. If there is none, or it stops short, `portable` decodes them
 * from the start: it reads the rarer kinds of frame, saves more before damage, and says what is wrong.
 */
export function libraryDecoder(
  newDecoder: () => StreamDecoder | undefined,
  magics: readonly [usual: string, ...others: string[]],
  portable: Decode,
): Decode {
  const isFrame = (head: Buffer): boolean =>
    magics.some((magic) => startsWith(head, magic)) ||
    (head.length === 4 && isSkippableFrame(head.readUInt32LE()));

  return async function* (source, start, signal) {
    const decoder = newDecoder();
    if (!decoder) return yield* portable(source, start, signal);
    const frames = new StreamDecoding(decoder, source, start, (at) => isFrame(source.read(at, 4)));
    let delivered = 0;
    for await (const chunk of frames.chunks()) {
      delivered += chunk.length;
      yield chunk;
    }
    if (frames.outcome !== 'ended') return yield* withoutFirst(delivered, portable(source, start, signal));
    checkEnd(source.read(frames.position, 4), magics[0]);
    return frames.position;
  };
}
