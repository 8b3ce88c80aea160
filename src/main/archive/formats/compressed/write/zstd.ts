import { availableParallelism } from 'node:os';
import type { Level } from '../../../../../shared/writing';
import { BlockCutter } from '../../../create/block-cutter';
import { OrderedQueue } from '../../../create/ordered-queue';
import { type WorkerKind, WorkerPool } from '../../../io/worker-pool';
import type { Compressor } from './compressor';

export interface ZstdTask {
  readonly block: Uint8Array;
  readonly level: number;
}

export const zstdWorker: WorkerKind<ZstdTask, Uint8Array<ArrayBuffer>> = { name: 'zstd' };

const MIB = 1 << 20;
const TUNING: Readonly<Record<Level, { level: number; frameSize: number }>> = {
  store: { level: 1, frameSize: 4 * MIB },
  fast: { level: 1, frameSize: 4 * MIB },
  normal: { level: 3, frameSize: 8 * MIB },
  best: { level: 17, frameSize: 16 * MIB },
};

/** Independent frames, so that every core has one to work on. */
export const zstd: Compressor = async (file, job, fill) => {
  const { level, frameSize } = TUNING[job.level];
  const pool = new WorkerPool(zstdWorker, availableParallelism());
  const queue = new OrderedQueue(2);
  const cutter = new BlockCutter(frameSize, (block) =>
    queue.after(pool.run({ block, level }, [block.buffer]), (frame) => file.write(frame)),
  );
  try {
    await fill((bytes) => cutter.write(bytes));
    await cutter.flush();
    await queue.drain();
  } finally {
    await pool.close();
  }
};
