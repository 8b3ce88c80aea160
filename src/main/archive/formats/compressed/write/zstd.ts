import type { Level } from '../../../../../shared/writing';
import { nativeZstdDecoder } from '../../../codecs/libzstd';
import { type FrameCompressor, nativeZstdCompressor, type ZstdSettings } from '../../../codecs/zstd-frame';
import { BlockCutter } from '../../../create/block-cutter';
import { OrderedQueue } from '../../../create/ordered-queue';
import { BufferPool } from '../../../create/buffer-pool';
import { spareCores, type WorkerKind, WorkerPool } from '../../../io/worker-pool';
import type { Compressor } from './compressor';
import { decodeInSteps } from './decode-in-steps';

export interface ZstdTask {
  readonly block: Uint8Array;
  readonly level: number;
}

export const zstdWorker: WorkerKind<ZstdTask, Uint8Array<ArrayBuffer>> = { name: 'zstd' };

const MIB = 1 << 20;
const TUNING: Readonly<Record<Level, ZstdSettings & { frameSize: number }>> = {
  store: { level: 1, frameSize: 4 * MIB },
  fast: { level: 1, frameSize: 4 * MIB },
  // Tables of half the usual size fit a core's own cache, which saves a tenth or more for about 1% in size.
  normal: { level: 3, hashLog: 16, chainLog: 15, frameSize: 8 * MIB },
  best: { level: 17, frameSize: 16 * MIB },
};

function portableCompressor({ level }: ZstdSettings): FrameCompressor {
  const pool = new WorkerPool(zstdWorker, spareCores() + 1);
  return { compress: (block) => pool.run({ block, level }), close: () => pool.close() };
}

/** Independent frames, so that every core has one to work on. */
export const zstd: Compressor = {
  async compress(file, job, fill) {
    const { frameSize, ...settings } = TUNING[job.level];
    const frames = nativeZstdCompressor(settings) ?? portableCompressor(settings);
    const queue = new OrderedQueue(1);
    const spares = new BufferPool(frameSize);
    // zstd grows what it cannot compress by at most a 256th.
    const rooms = new BufferPool(frameSize + frameSize / 128);
    const cutter = new BlockCutter(spares, (block) => {
      const room = rooms.take();
      return queue.after(
        frames.compress(block, () => room),
        (frame) => {
          file.write(frame);
          spares.giveBack(block);
          rooms.giveBack(room);
        },
      );
    });
    try {
      await fill(cutter);
      await cutter.flush();
      await queue.drain();
    } finally {
      await frames.close();
    }
  },

  decompressor() {
    const decoder = nativeZstdDecoder();
    return decoder && ((written) => decodeInSteps(decoder, written));
  },
};
