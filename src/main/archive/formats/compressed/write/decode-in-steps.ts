import type { StreamDecoder } from '../../../codecs/stream-decoder';
import { failure } from '../../../errors';
import type { Chunks } from '../../../io/chunks';
import { CHUNK_SIZE } from '../../../io/range';

/** A tar's reader holds a header while it takes in the next chunk, so three buffers take turns. */
const TURNS = 3;

/** Decodes input that is still arriving. It must end exactly where a stream does. Closes the decoder. */
export async function* decodeInSteps(decoder: StreamDecoder, input: Chunks): Chunks {
  const memory = Buffer.allocUnsafeSlow(TURNS * CHUNK_SIZE);
  let turn = 0;
  let hasEnded = false;
  try {
    for await (let left of input) {
      for (let isFull = false; left.length > 0 || (isFull && !hasEnded);) {
        const output = memory.subarray(turn * CHUNK_SIZE, (turn + 1) * CHUNK_SIZE);
        const { read, written, outcome } = await decoder.step(left, output);
        if (outcome === 'refused' || (read + written === 0 && left.length > 0)) throw failure('damaged');
        left = left.subarray(read);
        isFull = written === CHUNK_SIZE;
        hasEnded = outcome === 'ended';
        if (written === 0) continue;
        turn = (turn + 1) % TURNS;
        yield output.subarray(0, written);
      }
    }
    if (!hasEnded) throw failure('truncated');
  } finally {
    decoder.close();
  }
}
