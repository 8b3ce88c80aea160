import { failure } from '../../errors';
import type { Chunks } from '../../io/chunks';
import { readRange } from '../../io/range';
import { writeScratchFile } from '../../io/scratch-file';
import { Source } from '../../io/source';
import type { Compression, Decoding } from '../format';

/** Compressed data hardly shrinks again. The limit keeps a bomb from filling the disk on being listed. */
const largestInner = (outerSize: number): number => 2 * outerSize + 64 * 1024 * 1024;

/** Two layers as one. Decoders need a file, so the outer layer is first decoded to a private one. */
export function compressedTwice(outer: Compression, inner: Compression): Compression {
  async function* decode(source: Source, start: number, signal: AbortSignal): Decoding {
    const outcome: { end?: number; error?: unknown } = {};
    async function* outerLayer(): Chunks {
      try {
        outcome.end = yield* outer.decode(source, start, signal);
      } catch (error) {
        outcome.error = error;
      }
    }

    const file = await writeScratchFile(atMost(largestInner(source.size), outerLayer()));
    let middle: Source | undefined;
    try {
      middle = new Source([file.path]);
      // What follows the inner layer is passed on, so that the container counts it as unread.
      yield* readRange(middle, yield* inner.decode(middle, 0, signal));
    } finally {
      middle?.close();
      await file.remove();
    }
    if (outcome.end === undefined) throw outcome.error;
    return outcome.end;
  }
  return { ...outer, decode };
}

async function* atMost(limit: number, chunks: Chunks): Chunks {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > limit) throw failure('damaged');
    yield chunk;
  }
}
