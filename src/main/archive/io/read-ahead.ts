import type { Readable } from 'node:stream';

const READ_AHEAD = 8 * 1024 * 1024;
const TRICKLE = { below: 32 * 1024, after: 64, napMs: 1 };
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

/**
 * A stream's chunks, read well ahead so that its producer works while the consumer does. Unlike a
 * stream's own iterator, it yields everything that arrived before it reports an error.
 */
export function readAhead(stream: Readable, limit: number = READ_AHEAD): AsyncGenerator<Buffer> {
  const state: { ready: Buffer[]; bytes: number; over: boolean; error?: Error; wake?: () => void } = {
    ready: [],
    bytes: 0,
    over: false,
  };
  // Waking a turn later lets a whole burst drain first, which frees a producer blocked on a pipe.
  const wakeSoon = (): void => {
    if (state.wake) setImmediate(state.wake);
    state.wake = undefined;
  };
  const finish = (error?: Error): void => {
    state.over = true;
    state.error ??= error;
    wakeSoon();
  };
  stream.on('end', finish).on('close', finish).on('error', finish);
  stream.on('data', (chunk: Buffer) => {
    state.ready.push(chunk);
    state.bytes += chunk.length;
    if (state.bytes > limit) stream.pause();
    wakeSoon();
  });

  async function* chunks(): AsyncGenerator<Buffer> {
    let trickles = 0;
    try {
      for (;;) {
        const chunk = state.ready.shift();
        if (chunk) {
          state.bytes -= chunk.length;
          if (state.bytes < limit - READ_AHEAD / 2) stream.resume();
          yield chunk;
          // 7-Zip writes each small file by itself. Waking for every one costs more than handling it.
          const isTrickle = chunk.length < TRICKLE.below && state.ready.length === 0 && !state.over;
          if (isTrickle && ++trickles > TRICKLE.after) Atomics.wait(NEVER_SET, 0, 0, TRICKLE.napMs);
        } else if (state.error) throw state.error;
        else if (state.over) return;
        else await new Promise<void>((resolve) => (state.wake = resolve));
      }
    } finally {
      stream.destroy();
    }
  }
  return chunks();
}
