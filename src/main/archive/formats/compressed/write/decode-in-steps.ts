import type { StreamDecoder } from '../../../codecs/stream-decoder';
import { failure } from '../../../errors';
import { chunkPool, giveBack, shortened } from '../../../io/chunk-pool';
import type { Chunks } from '../../../io/chunks';

/** A step can start only between the writer's slices of time, and must take in all that one of those wrote. */
const STEP_SIZE = 4 << 20;

async function* steps(decoder: StreamDecoder, input: Chunks): AsyncGenerator<Buffer, undefined> {
  const allocate = chunkPool();
  let hasEnded = false;
  for await (let left of input) {
    for (let isFull = false; left.length > 0 || (isFull && !hasEnded);) {
      const output = allocate(STEP_SIZE);
      const { read, written, outcome } = await decoder.step(left, output);
      if (outcome === 'refused' || (read + written === 0 && left.length > 0)) throw failure('damaged');
      left = left.subarray(read);
      isFull = written === STEP_SIZE;
      hasEnded = outcome === 'ended';
      if (written > 0) yield shortened(output, written);
      else giveBack(output);
    }
  }
  if (!hasEnded) throw failure('truncated');
}

/**
 * Decodes input that is still arriving, one step ahead of the reader. It must end exactly where a stream does.
 * Closes the decoder.
 */
export async function* decodeInSteps(decoder: StreamDecoder, input: Chunks): Chunks {
  const chunks = steps(decoder, input);
  try {
    for (let next = chunks.next(), chunk; (chunk = (await next).value);) {
      next = chunks.next();
      next.catch(() => undefined); // Thrown when its turn comes.
      yield chunk;
    }
  } finally {
    // This waits for the step that is under way.
    await chunks.return(undefined);
    decoder.close();
  }
}
