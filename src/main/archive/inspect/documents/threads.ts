import { failure, throwIfCancelled, type ProblemError } from '../../errors';
import { WorkerPool, type WorkerKind } from '../../io/worker-pool';
import { LIMITS } from './limits';

const WATCH_MS = 100;
/** An idle thread holds on to the memory of its last document. */
const IDLE_MS = 10_000;

export interface ThreadLimits {
  readonly seconds: number;
  readonly memoryBytes: number;
}

/** Calls `giveUp` when time or memory runs out. Returns the way to stop watching. */
function watch({ seconds, memoryBytes }: ThreadLimits, giveUp: (error: ProblemError) => void): () => void {
  // Only the whole process's memory can be asked for, and that includes what a PDF's streams inflate to.
  const memoryBefore = process.memoryUsage.rss();
  // Ticks are counted, so that the time for which a laptop sleeps is not.
  let ticks = 0;
  const timer = setInterval(() => {
    if (++ticks * WATCH_MS >= seconds * 1000)
      giveUp(failure('document-too-slow', { detail: String(seconds) }));
    else if (process.memoryUsage.rss() - memoryBefore > memoryBytes) giveUp(failure('document-too-large'));
  }, WATCH_MS);
  return () => clearInterval(timer);
}

/** Gives each document a thread to itself, since only ending its thread stops a parser that is stuck. */
export class DocumentThreads<Task extends { readonly bytes: Uint8Array }, Result> {
  readonly #kind: WorkerKind<Task, Result>;
  readonly #limits: ThreadLimits;
  readonly #idle: WorkerPool<Task, Result>[] = [];
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(kind: WorkerKind<Task, Result>, limits: ThreadLimits = LIMITS) {
    this.#kind = kind;
    this.#limits = limits;
  }

  async run(task: Task, signal: AbortSignal | undefined): Promise<Result> {
    throwIfCancelled(signal);
    const thread = this.#idle.pop() ?? new WorkerPool(this.#kind, 1);
    let reason: ProblemError | undefined;
    const giveUp = (error: ProblemError): void => {
      reason ??= error;
      void thread.close();
    };
    const cancel = (): void => giveUp(failure('cancelled'));
    const stopWatching = watch(this.#limits, giveUp);
    signal?.addEventListener('abort', cancel);
    try {
      // The bytes may be a slice of a buffer that others use, so the thread gets a copy of its own.
      const bytes = new Uint8Array(task.bytes);
      return await thread.run({ ...task, bytes }, [bytes.buffer]);
    } catch (error) {
      throw reason ?? error;
    } finally {
      signal?.removeEventListener('abort', cancel);
      stopWatching();
      if (!reason) this.#rest(thread);
    }
  }

  /** Ends the threads that are not at work. */
  async close(): Promise<void> {
    clearTimeout(this.#idleTimer);
    await Promise.all(this.#idle.splice(0).map((thread) => thread.close()));
  }

  #rest(thread: WorkerPool<Task, Result>): void {
    this.#idle.push(thread);
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => void this.close(), IDLE_MS).unref();
  }
}
