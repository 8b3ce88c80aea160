import type { Problem, ProblemCode } from '../../shared/problem';

/** The one error that the engine throws on purpose. */
export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.code);
    this.name = 'ProblemError';
    this.problem = problem;
  }
}

export function failure(code: ProblemCode, more: Omit<Problem, 'code'> = {}): ProblemError {
  return new ProblemError({ code, ...more });
}

const SYSTEM_PROBLEMS: Readonly<Record<string, ProblemCode>> = {
  ABORT_ERR: 'cancelled',
  EACCES: 'no-permission',
  EPERM: 'no-permission',
  EROFS: 'no-permission',
  EBUSY: 'in-use',
  ETXTBSY: 'in-use',
  ENOENT: 'not-found',
  EISDIR: 'is-folder',
  ENOTDIR: 'not-a-folder',
  ENOSPC: 'disk-full',
  EDQUOT: 'disk-full',
  EFBIG: 'too-large-for-disk',
  ENAMETOOLONG: 'path-too-long',
  EIO: 'disk-error',
  Z_BUF_ERROR: 'truncated',
  Z_DATA_ERROR: 'damaged',
  Z_NEED_DICT: 'damaged',
};

/** The `code` of a system or zlib error. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

let reportUnexpected: ((error: unknown) => void) | undefined;

/** A problem keeps no stack, so whoever keeps this thread's log is shown the error that had one. */
export function onUnexpectedError(listener: (error: unknown) => void): void {
  reportUnexpected = listener;
}

/** Anything thrown, as a problem. `path` names the subject unless the error names its own. */
export function problemOf(error: unknown, path?: string): Problem {
  if (error instanceof ProblemError) return { ...error.problem, path: error.problem.path ?? path };
  if (error instanceof Error && error.name === 'AbortError') return { code: 'cancelled', path };
  const code = SYSTEM_PROBLEMS[errorCode(error) ?? ''];
  if (code) return { code, path };
  reportUnexpected?.(error);
  return { code: 'unexpected', path, detail: error instanceof Error ? error.message : String(error) };
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw failure('cancelled');
}
