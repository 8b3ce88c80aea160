import type { Problem } from '../../../shared/problem';
import { failure, problemOf } from '../errors';

export type NotVerifiedCode = 'not-verified' | 'edit-not-verified';

/** Throws if `search` finds a fault in the new archive at `path`, or fails to read it. */
export async function throwOnFault(
  path: string,
  code: NotVerifiedCode,
  search: Promise<Problem | undefined>,
): Promise<void> {
  const fault = await search.catch((error: unknown) => problemOf(error));
  if (!fault) return;
  if (fault.code === 'cancelled') throw failure('cancelled');
  throw failure(code, { cause: fault.path === path ? { ...fault, path: undefined } : fault });
}
