import { useEffect, useState } from 'react';
import type { Problem } from '../../shared/problem';
import { problemOf } from './ipc';

/** It may `show` any number of values, and should stop when the signal says that it is stale. */
export type Work<Value> = (signal: AbortSignal, show: (value: Value) => void) => Promise<unknown>;

export interface WorkState<Value> {
  /** The latest shown. It stays while newer work is under way. */
  readonly value?: Value;
  readonly problem?: Problem;
}

/** Runs `work`, which must be memoised, and cancels it when it changes or the component goes. */
export function useWork<Value>(work: Work<Value> | undefined): WorkState<Value> {
  const [state, setState] = useState<WorkState<Value>>({});
  useEffect(() => {
    const abort = new AbortController();
    const report = (next: WorkState<Value>): void => {
      if (!abort.signal.aborted) setState(next);
    };
    work?.(abort.signal, (value) => report({ value })).catch((error: unknown) =>
      report({ problem: problemOf(error) }),
    );
    return () => abort.abort();
  }, [work]);
  return state;
}
