import * as v from 'valibot';
import { request } from './channel';
import { EntryId, PathIds, Selection, TypedText, type PickedPath } from './ids';

export interface DraggedItems {
  readonly count: number;
  /** Of the first. */
  readonly name: string;
  readonly isFolder: boolean;
}

/** An installed app that opens some type of file. */
export interface InstalledApp {
  readonly id: string;
  readonly name: string;
}

const PngUrl = v.pipe(v.string(), v.startsWith('data:image/png;base64,'), v.maxLength(200_000));

export const handOverRequests = {
  /** Stages a pressed selection in case it is about to be dragged. Abort it on release. */
  'hand-over:anticipate': request(Selection).returns(),
  /** False where other apps are known to get nothing from a drag. */
  'hand-over:can-drag-out': request(v.undefined()).returns<boolean>(),
  /** Answers once the selection has paths that can be read; with nothing if that failed. */
  'hand-over:prepare': request(Selection).returns<DraggedItems | undefined>(),
  /** Hands the prepared selection to the system. The button must be down. */
  'hand-over:drag': request(v.object({ selection: Selection, image: PngUrl })).returns(),
  /** The selection that these dropped files stand for, if they come from this window's last drag. */
  'hand-over:own-drop': request(PathIds).returns<Selection | undefined>(),
  /** The files to read for these pasted ones. They differ only for this window's own copy; none if staging that failed. */
  'hand-over:pasted': request(PathIds).returns<readonly PickedPath[]>(),
  'hand-over:copy': request(Selection).returns(),
  'hand-over:open': request(EntryId).returns(),
  /** The apps for an entry's type, the default one first. None where the system has its own chooser, and nothing if staging failed. */
  'hand-over:apps': request(EntryId).returns<readonly InstalledApp[] | undefined>(),
  /** Opens an entry in one of its apps, or else in one that the user is asked to choose. */
  'hand-over:open-with': request(v.object({ entry: EntryId, app: v.optional(TypedText) })).returns(),
};
