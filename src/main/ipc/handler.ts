import type { ReplyOf, RequestOf } from '../../shared/ipc/channel';
import type { AppWindow } from '../app/app-window';

/**
 * The window that made a request. Passed as the options of `session.call`, it forwards cancellation and
 * events.
 */
export interface Caller {
  readonly window: AppWindow;
  /** Aborted when the page gives the request up, or its window closes. */
  readonly signal: AbortSignal;
  readonly send: AppWindow['send'];
}

/** One for each request of a contract. Requests arrive validated; what is thrown goes back as a `Problem`. */
export type Handlers<Requests> = {
  readonly [Name in keyof Requests]: (
    caller: Caller,
    request: RequestOf<Requests[Name]>,
  ) => ReplyOf<Requests[Name]> | Promise<ReplyOf<Requests[Name]>>;
};
