import { availableParallelism } from 'node:os';
import { parentPort, type TransferListItem, type Worker } from 'node:worker_threads';
import type { Problem } from '../../../shared/problem';
import { failure, ProblemError, problemOf } from '../errors';
import { startWorker } from './spare-thread';

type Reply<Result> = { readonly result: Result } | { readonly problem: Problem };

interface Thread<Result> {
  readonly worker: Worker;
  /** One for each task sent, oldest first: a worker answers in order. */
  readonly waiting: ((reply: Reply<Result>) => void)[];
}

/** Past this, more threads only contend for the disk, and each costs memory. */
const MAX_THREADS = 8;

/** How many workers keep every core busy, beside the thread that feeds them. */
export const spareCores = (): number => Math.min(availableParallelism(), MAX_THREADS) - 1;

/** Ties `<name>.worker.ts` to its task and result types. The pool and the script share one of these. */
export interface WorkerKind<Task, Result> {
  readonly name: string;
  /** Never set: it only carries the types. */
  readonly signature?: (task: Task) => Result;
}

/** Runs tasks on up to `size` threads of one kind, started as they are needed. */
export class WorkerPool<Task, Result> {
  readonly size: number;
  readonly #name: string;
  readonly #threads: Set<Thread<Result>> = new Set();
  #stopped: Promise<unknown> = Promise.resolve();

  constructor({ name }: WorkerKind<Task, Result>, size: number) {
    this.#name = name;
    this.size = size;
  }

  run(task: Task, transfer: readonly TransferListItem[] = []): Promise<Result> {
    const { worker, waiting } = this.#leastBusy();
    return new Promise((resolve, reject) => {
      worker.postMessage(task, transfer);
      worker.ref();
      waiting.push((reply) =>
        'result' in reply ? resolve(reply.result) : reject(new ProblemError(reply.problem)),
      );
    });
  }

  /** Starts the threads now, so that they are ready when the first task comes. */
  warmUp(): void {
    while (this.#threads.size < this.size) this.#start();
  }

  /** Stops the idle threads in the background. A later task starts a new one. */
  retire(): void {
    for (const thread of this.#threads) if (thread.waiting.length === 0) this.#stop(thread);
  }

  async close(): Promise<void> {
    for (const thread of this.#threads) this.#stop(thread);
    await this.#stopped;
  }

  #stop(thread: Thread<Result>): void {
    this.#threads.delete(thread);
    this.#stopped = Promise.all([this.#stopped, thread.worker.terminate()]);
  }

  #leastBusy(): Thread<Result> {
    const [best] = [...this.#threads].sort((a, b) => a.waiting.length - b.waiting.length);
    return best && (best.waiting.length === 0 || this.#threads.size >= this.size) ? best : this.#start();
  }

  #start(): Thread<Result> {
    const worker = startWorker(this.#name);
    const thread: Thread<Result> = { worker, waiting: [] };
    const abandon = (error: unknown): void => {
      this.#threads.delete(thread);
      for (const settle of thread.waiting.splice(0)) settle({ problem: problemOf(error) });
    };
    worker.on('message', (reply: Reply<Result>) => {
      thread.waiting.shift()?.(reply);
      if (thread.waiting.length === 0) worker.unref();
    });
    worker.on('error', abandon).on('exit', () => abandon(failure('cancelled')));
    worker.unref();
    this.#threads.add(thread);
    return thread;
  }
}

/** The worker's side of a pool. `transferOf` names the buffers of a result that are moved, not copied. */
export function serveTasks<Task, Result>(
  _kind: WorkerKind<Task, Result>,
  handle: NoInfer<(task: Task) => Result | Promise<Result>>,
  transferOf: NoInfer<(result: Result) => readonly TransferListItem[]> = () => [],
): void {
  // Under Electron, a user's file named *.asar must be a plain file.
  Object.assign(process, { noAsar: true });
  // Electron would only print a warning. This ends the thread, so that its tasks fail with the reason.
  process.on('unhandledRejection', (error) => {
    throw error;
  });
  let previous: Promise<void> = Promise.resolve();
  parentPort?.on('message', (task: Task) => {
    previous = previous.then(async () => {
      try {
        const result = await handle(task);
        parentPort?.postMessage({ result }, transferOf(result));
      } catch (error) {
        parentPort?.postMessage({ problem: problemOf(error) });
      }
    });
  });
}
