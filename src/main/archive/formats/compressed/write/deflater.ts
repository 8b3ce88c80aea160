import { availableParallelism } from 'node:os';
import type { Level } from '../../../../../shared/writing';
import { BlockCutter } from '../../../create/block-cutter';
import { BLOCK_SIZE } from '../../../create/content';
import type { OrderedQueue } from '../../../create/ordered-queue';
import { type WorkerKind, WorkerPool } from '../../../io/worker-pool';
import type { ByteSink } from './compressor';

/** Level 5 takes a sixth less time than the usual 6, and text comes out at most 1% larger. */
export const DEFLATE_LEVELS: Readonly<Record<Level, number>> = { store: 0, fast: 1, normal: 5, best: 9 };

const WINDOW_SIZE = 32 * 1024;
const EMPTY_FINAL_BLOCK = Uint8Array.of(0x03, 0x00);

export interface DeflateTask {
  readonly block: Uint8Array;
  /** The end of the block before, so that matches reach across the cut. */
  readonly dictionary: Uint8Array | undefined;
  readonly level: number;
}

export const deflateWorker: WorkerKind<DeflateTask, Uint8Array<ArrayBuffer>> = { name: 'deflate' };

export interface DeflateStream {
  readonly write: ByteSink;
  readonly end: () => Promise<void>;
}

/** Makes ordinary deflate streams on every core, from blocks that each end on a byte boundary. */
export class Deflater {
  readonly #pool: WorkerPool<DeflateTask, Uint8Array<ArrayBuffer>> = new WorkerPool(
    deflateWorker,
    availableParallelism(),
  );
  readonly #level: number;
  readonly #queue: OrderedQueue;

  constructor(level: Level, queue: OrderedQueue) {
    this.#level = DEFLATE_LEVELS[level];
    this.#queue = queue;
  }

  /** `emit` is called as a step of the order, so also after `end` until that is drained. */
  stream(emit: (deflated: Uint8Array) => void): DeflateStream {
    let previous: Uint8Array | undefined;
    const cutter = new BlockCutter(BLOCK_SIZE, (block) => {
      const task = { block, dictionary: previous, level: this.#level };
      previous = new Uint8Array(block.subarray(-WINDOW_SIZE));
      return this.#queue.after(this.#pool.run(task, [block.buffer]), emit);
    });
    return {
      write: (bytes) => cutter.write(bytes),
      end: async () => {
        await cutter.flush();
        await this.#queue.next(() => emit(EMPTY_FINAL_BLOCK));
      },
    };
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
