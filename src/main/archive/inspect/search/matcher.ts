import { availableParallelism } from 'node:os';
import type { LineMatch, SearchQuery } from '../../../../shared/inspection';
import { throwIfCancelled } from '../../errors';
import { type WorkerKind, WorkerPool } from '../../io/worker-pool';
import { findPlain } from './find-lines';
import { compilePattern, compilePrefilter } from './pattern';

const MAX_THREADS = 4;

export interface ExpressionTask {
  readonly text: string;
  readonly firstLine: number;
  readonly pattern: RegExp;
}

export const expressionWorker: WorkerKind<ExpressionTask, LineMatch[]> = { name: 'expression' };

/**
 * Finds a query's lines in text. A regular expression may run for years, and only ending its thread
 * stops it, so expressions run on threads of their own.
 */
export class Matcher {
  /** False only if the undecoded text cannot hold a match. */
  readonly mayMatch: (bytes: Buffer) => boolean;
  readonly #pattern: RegExp;
  readonly #threads: WorkerPool<ExpressionTask, LineMatch[]> | undefined;

  constructor(query: SearchQuery) {
    this.#pattern = compilePattern(query);
    this.mayMatch = compilePrefilter(query);
    if (query.regex)
      this.#threads = new WorkerPool(expressionWorker, Math.min(MAX_THREADS, availableParallelism()));
  }

  async find(text: string, firstLine: number, signal: AbortSignal): Promise<LineMatch[]> {
    throwIfCancelled(signal);
    const pattern = this.#pattern;
    return this.#threads?.run({ text, firstLine, pattern }) ?? findPlain(text, firstLine, pattern);
  }

  /** Ends the threads. Running `find` calls reject as cancelled. */
  async stop(): Promise<void> {
    await this.#threads?.close();
  }
}
