import type { Level } from '../../../../../shared/writing';
import { nativeZstdDecoder } from '../../../codecs/libzstd';
import { nativeZstdCompressor } from '../../../codecs/zstd-frame';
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
const TUNING: Readonly<Record<Level, { level: number; frameSize: number }>> = {
  store: { level: 1, frameSize: 4 * MIB },
  fast: { level: 1, frameSize: 4 * MIB },
  normal: { level: 3, frameSize: 8 * MIB },
  best: { level: 17, frameSize: 16 * MIB },
};

/** Independent frames, so that every core has one to work on. */
export const zstd: Compressor = {
  async compress(file, job, fill) {
    const { level, frameSize } = TUNING[job.level];
    const portable = new WorkerPool(zstdWorker, spareCores() + 1);
    const compressFrame = nativeZstdCompressor() ?? ((block: Uint8Array) => portable.run({ block, level }));
    const queue = new OrderedQueue(1);
    const spares = new BufferPool(frameSize);
    // zstd grows what it cannot compress by at most a 256th.
    const rooms = new BufferPool(frameSize + frameSize / 128);
    const cutter = new BlockCutter(spares, (block) => {
      const room = rooms.take();
      return queue.after<Uint8Array>(
        compressFrame(block, level, () => room),
        (frame) => {
          file.write(frame);
          spares.giveBack(block);
          rooms.giveBack(room);
        },
      );
    });
    try {
      await fill((bytes) => cutter.write(bytes));
      await cutter.flush();
      await queue.drain();
    } finally {
      await portable.close();
    }
  },

  decompressor() {
    const decoder = nativeZstdDecoder();
    return decoder && ((written) => decodeInSteps(decoder, written));
  },
};
