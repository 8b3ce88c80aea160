import type { Level } from '../../../../../shared/writing';
import { BlockCutter } from '../../../create/block-cutter';
import { BLOCK_SIZE } from '../../../create/items';
import type { OrderedQueue } from '../../../create/ordered-queue';
import { BufferPool } from '../../../create/buffer-pool';
import { spareCores, type WorkerKind, WorkerPool } from '../../../io/worker-pool';
import type { ByteSink } from './compressor';
import type { DeflateTask } from './deflate-piece';

/** Level 5 takes a sixth less time than the usual 6, and text comes out at most 1% larger. */
export const DEFLATE_LEVELS: Readonly<Record<Level, number>> = { store: 0, fast: 1, normal: 5, best: 9 };

const WINDOW_SIZE = 32 * 1024;
const EMPTY_FINAL_BLOCK = Uint8Array.of(0x03, 0x00);

export interface DeflatedBlock {
  /** The input buffer, returned for reuse. */
  readonly block: Uint8Array<ArrayBuffer>;
  readonly deflated: Uint8Array<ArrayBuffer>;
}

export const deflateWorker: WorkerKind<DeflateTask, DeflatedBlock> = { name: 'deflate' };

export interface DeflateStream extends ByteSink {
  readonly end: () => Promise<void>;
}

/** Makes ordinary deflate streams on every core, from blocks that each end on a byte boundary. */
export class Deflater {
  readonly #pool: WorkerPool<DeflateTask, DeflatedBlock> = new WorkerPool(deflateWorker, spareCores() + 1);
  readonly #spares: BufferPool = new BufferPool(BLOCK_SIZE);
  readonly #level: number;
  readonly #queue: OrderedQueue;

  constructor(level: Level, queue: OrderedQueue) {
    this.#level = DEFLATE_LEVELS[level];
    this.#queue = queue;
  }

  /** `emit` is called from the queue, so calls may follow `end` until the queue is drained. */
  stream(emit: (deflated: Uint8Array) => void, onBlock?: (block: Buffer) => void): DeflateStream {
    let previous: Uint8Array | undefined;
    const cutter = new BlockCutter(this.#spares, (block) => {
      onBlock?.(block);
      const task = { block, dictionary: previous, level: this.#level };
      previous = new Uint8Array(block.subarray(-WINDOW_SIZE));
      return this.#queue.after(this.#pool.run(task, [block.buffer]), (done) => {
        this.#spares.giveBack(done.block);
        emit(done.deflated);
      });
    });
    return {
      write: (bytes) => cutter.write(bytes),
      nextPlace: (length) => cutter.nextPlace(length),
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
