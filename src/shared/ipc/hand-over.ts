import * as v from 'valibot';
import { request } from './channel';
import { EntryId, PathIds, Selection } from './ids';

export interface DraggedItems {
  readonly count: number;
  /** Of the first. */
  readonly name: string;
  readonly isFolder: boolean;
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
  'hand-over:copy': request(Selection).returns(),
  'hand-over:open': request(EntryId).returns(),
};
