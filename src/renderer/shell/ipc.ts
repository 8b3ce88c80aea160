import type { Result } from '../../shared/ipc/channel';
import type { Reply, Request, RequestName } from '../../shared/ipc/contract';
import type { PickedPath } from '../../shared/ipc/ids';
import type { Problem } from '../../shared/problem';

export class RequestError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.code);
    this.problem = problem;
  }
}

/** Anything thrown, as a problem. */
export function problemOf(error: unknown): Problem {
  if (error instanceof RequestError) return error.problem;
  return { code: 'unexpected', detail: error instanceof Error ? error.message : String(error) };
}

function unwrap<Value>(result: Result<Value>): Value {
  if (!result.ok) throw new RequestError(result.problem);
  return result.value;
}

const CANCELLED = { ok: false, problem: { code: 'cancelled' } } as const;
let tickets = 0;

/** Asks the main process. An abort rejects it at once as `cancelled`, even if the work was done. */
export async function invoke<Name extends RequestName>(
  name: Name,
  request: Request<Name>,
  signal?: AbortSignal,
): Promise<Reply<Name>> {
  if (signal?.aborted) return unwrap(CANCELLED);
  const ticket = tickets++;
  const { promise: aborted, resolve } = Promise.withResolvers<typeof CANCELLED>();
  const abort = (): void => {
    window.valise.abort(ticket);
    resolve(CANCELLED);
  };
  signal?.addEventListener('abort', abort);
  const result = await Promise.race([aborted, window.valise.request(ticket, name, request)]);
  signal?.removeEventListener('abort', abort);
  return unwrap(signal?.aborted ? CANCELLED : result);
}

/** Listens to the main process; returns a function that stops. */
export const listen: Window['valise']['on'] = (name, listener) => window.valise.on(name, listener);

export const adoptFiles = async (files: readonly File[]): Promise<readonly PickedPath[]> =>
  unwrap(await window.valise.adopt(files));
