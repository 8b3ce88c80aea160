import { useState } from 'react';
import type { Problem } from '../../../shared/problem';
import { problemOf } from '../../shell/ipc';

export interface Submission {
  /** Mistakes are pointed out only once the user has tried to go on. */
  readonly hasTried: boolean;
  readonly problem: Problem | undefined;
  readonly submit: () => void;
}

/** `start` resolves to whether the job began; if not, the form stays as it was filled in. */
export function useSubmit(
  isValid: boolean,
  start: () => Promise<boolean>,
  onStarted: () => void,
): Submission {
  const [hasTried, setTried] = useState(false);
  const [isWaiting, setWaiting] = useState(false);
  const [problem, setProblem] = useState<Problem>();
  const submit = (): void => {
    setTried(true);
    if (!isValid || isWaiting) return;
    setWaiting(true);
    start()
      .then((hasStarted) => hasStarted && onStarted())
      .catch((error: unknown) => setProblem(problemOf(error)))
      .finally(() => setWaiting(false));
  };
  return { hasTried, problem, submit };
}
