import { spareCores, WorkerPool, type WorkerKind } from './worker-pool';

/** With fewer tasks than this, starting a thread takes longer than it saves. */
const WORTH_THREADS = 6;
/** Tasks sent ahead to each worker, so that it never waits while this thread does one itself. */
const SENT_AHEAD = 6;

/** Tasks of a few milliseconds each, on every core: this thread does one whenever the workers have enough. */
export class SharedWork<Task, Result> {
  /** How many tasks the workers take at once. */
  readonly capacity: number;
  readonly #pool: WorkerPool<Task, Result>;
  readonly #runHere: (task: Task) => Result;
  #expected: number = 0;
  #sent: number = 0;

  constructor(
    kind: WorkerKind<Task, Result>,
    runHere: (task: Task) => Result,
    sentAhead: number = SENT_AHEAD,
  ) {
    this.capacity = spareCores() * sentAhead;
    this.#pool = new WorkerPool(kind, spareCores());
    this.#runHere = runHere;
  }

  get workersHaveRoom(): boolean {
    return this.#expected >= WORTH_THREADS && this.#sent < this.capacity;
  }

  /** Announces tasks. Until there are enough, no thread is started. */
  expect(count: number): void {
    this.#expected += count;
  }

  /** Starts the threads now, for a job that is known to be large. */
  warmUp(): void {
    this.expect(WORTH_THREADS);
    this.#pool.warmUp();
  }

  async run(task: Task): Promise<Result> {
    if (!this.workersHaveRoom) return this.#runHere(task);
    this.#sent++;
    try {
      return await this.#pool.run(task);
    } finally {
      this.#sent--;
    }
  }

  /** Stops the threads, which takes a while, in the background. They start again only for enough new tasks. */
  retire(): void {
    this.#expected = 0;
    this.#pool.retire();
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
