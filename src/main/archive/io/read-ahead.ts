import type { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';

const READ_AHEAD = 8 * 1024 * 1024;
/** The most that Node reads from a pipe at once. */
const PIPE_READ = 64 * 1024;
const SMALL_READS_BEFORE_SLEEP = 64;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

/** A millisecond's sleep that arriving data does not cut short. */
const sleepOneMillisecond = (): void => void Atomics.wait(NEVER_SET, 0, 0, 1);

/**
 * A stream's chunks, read well ahead so that its producer works while the consumer does. Unlike a
 * stream's own iterator, it yields everything that arrived before it reports an error.
 */
export function readAhead(stream: Readable, limit: number = READ_AHEAD): AsyncGenerator<Buffer> {
  const ready: Buffer[] = [];
  const state: { bytes: number; over: boolean; error?: Error; wake?: () => void } = { bytes: 0, over: false };
  const finish = (error?: Error): void => {
    state.over = true;
    state.error ??= error;
    state.wake?.();
  };
  stream.on('end', finish).on('close', finish).on('error', finish);
  stream.on('data', (chunk: Buffer) => {
    ready.push(chunk);
    state.bytes += chunk.length;
    if (state.bytes > limit) stream.pause();
    state.wake?.();
  });

  let smallReads = 0;
  async function refill(): Promise<void> {
    await new Promise<void>((resolve) => (state.wake = resolve));
    await setImmediate();
    // 7-Zip writes each small file by itself. Waking for every one costs more than handling it.
    if (!state.over && state.bytes < PIPE_READ && ++smallReads > SMALL_READS_BEFORE_SLEEP)
      sleepOneMillisecond();
  }

  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      for (;;) {
        const chunk = ready.shift();
        if (chunk) {
          state.bytes -= chunk.length;
          if (state.bytes < limit - READ_AHEAD / 2) stream.resume();
          yield chunk;
          // A pipe holds little. Unless it is emptied between chunks, its writer waits instead of decoding.
          if (ready.length > 0 && !state.over) await setImmediate();
        } else if (state.error) throw state.error;
        else if (state.over) return;
        else await refill();
      }
    } finally {
      stream.destroy();
    }
  }
  return chunks();
}
