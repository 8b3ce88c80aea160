import { browseRequests } from './browse';
import type { ReplyOf, RequestOf, Result } from './channel';
import { compareRequests, type CompareEvents } from './compare';
import { createRequests } from './create';
import { editRequests, type EditEvents } from './edit';
import { extractRequests } from './extract';
import { handOverRequests } from './hand-over';
import { helpRequests } from './help';
import type { PickedPath } from './ids';
import { jobRequests, type JobEvents } from './jobs';
import { previewRequests, type PreviewEvents } from './preview';
import { quickExtractRequests } from './quick-extract';
import { searchRequests, type SearchEvents } from './search';
import { settingsRequests } from './settings';
import { windowRequests, type WindowEvents } from './window';

/** Everything that a window can ask of the main process. */
export const requests = {
  ...windowRequests,
  ...jobRequests,
  ...browseRequests,
  ...extractRequests,
  ...quickExtractRequests,
  ...handOverRequests,
  ...createRequests,
  ...editRequests,
  ...previewRequests,
  ...searchRequests,
  ...compareRequests,
  ...settingsRequests,
  ...helpRequests,
};

/** Everything that the main process tells a window. */
export type Events = WindowEvents & JobEvents & EditEvents & PreviewEvents & SearchEvents & CompareEvents;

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
