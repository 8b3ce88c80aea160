import { failure, ProblemError, problemOf } from '../errors';
import type { Sink } from './sink';

type Step = IteratorResult<Buffer, undefined>;
const DONE: Step = { done: true, value: undefined };

// One listener for each signal, however many thousands of pipes share it.
const pipesBySignal = new WeakMap<AbortSignal, Set<Pipe>>();

function pipesOf(signal: AbortSignal): Set<Pipe> {
  const known = pipesBySignal.get(signal);
  if (known) return known;
  const pipes = new Set<Pipe>();
  pipesBySignal.set(signal, pipes);
  signal.addEventListener('abort', () => pipes.forEach((pipe) => pipe.fail(failure('cancelled'))));
  return pipes;
}

/**
 * The sink behind `entry.open()`. It holds one chunk, and lets the format go on only when the
 * reader asks for the next, so a slow reader never makes memory grow.
 */
export class Pipe implements Sink, AsyncIterableIterator<Buffer> {
  closed: boolean = false;
  #chunk: Buffer | undefined;
  #error: ProblemError | undefined;
  #resumeWriter: (() => void) | undefined;
  #wakeReader: (() => void) | undefined;
  readonly #path: string;
  readonly #siblings: Set<Pipe> | undefined;

  constructor(path: string, signal: AbortSignal | undefined) {
    this.#path = path;
    this.#siblings = signal && pipesOf(signal).add(this);
    if (signal?.aborted) this.fail(failure('cancelled'));
  }

  write(chunk: Buffer): Promise<void> | void {
    if (this.closed || chunk.length === 0) return;
    this.#chunk = chunk;
    this.#wakeReader?.();
    return new Promise((resolve) => (this.#resumeWriter = resolve));
  }

  end(): void {
    this.closed = true;
    this.#siblings?.delete(this);
    this.#wakeReader?.();
    this.#resumeWriter?.();
  }

  fail(error: unknown): void {
    if (this.closed) return;
    this.#error = new ProblemError(problemOf(error, this.#path));
    this.#chunk = undefined;
    this.end();
  }

  async next(): Promise<Step> {
    if (!this.#chunk && !this.closed) {
      this.#resumeWriter?.();
      await new Promise<void>((resolve) => (this.#wakeReader = resolve));
    }
    if (this.#error) throw this.#error;
    const value = this.#chunk;
    this.#chunk = undefined;
    return value ? { done: false, value } : DONE;
  }

  return(): Promise<Step> {
    this.#chunk = undefined;
    this.end();
    return Promise.resolve(DONE);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
