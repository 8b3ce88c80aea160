import { browseRequests, type BrowseEvents } from './browse';
import type { ReplyOf, RequestOf, Result } from './channel';
import { desktopRequests, type DesktopEvents } from './desktop';
import type { PickedPath } from './ids';
import { inspectRequests, type InspectEvents } from './inspect';
import { jobRequests, type JobEvents } from './jobs';
import { windowRequests, type WindowEvents } from './window';
import { writeRequests, type WriteEvents } from './write';

/** Everything that a window can ask of the main process. */
export const requests = {
  ...windowRequests,
  ...jobRequests,
  ...browseRequests,
  ...desktopRequests,
  ...writeRequests,
  ...inspectRequests,
};

/** Everything that the main process tells a window. */
export type Events = WindowEvents & JobEvents & BrowseEvents & DesktopEvents & WriteEvents & InspectEvents;

export type RequestName = keyof typeof requests;
export type Request<Name extends RequestName> = RequestOf<(typeof requests)[Name]>;
export type Reply<Name extends RequestName> = ReplyOf<(typeof requests)[Name]>;
export type EventName = keyof Events;

/** What the preload gives the page. */
export interface Bridge<DroppedFile> {
  readonly platform: string;
  request<Name extends RequestName>(
    ticket: number,
    name: Name,
    request: Request<Name>,
  ): Promise<Result<Reply<Name>>>;
  abort(ticket: number): void;
  /** Returns a function that stops listening. */
  on<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): () => void;
  /** Only real files have paths, so a page cannot make one up. */
  adopt(files: readonly DroppedFile[]): Promise<Result<readonly PickedPath[]>>;
}
