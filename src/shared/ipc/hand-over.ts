import { request } from './channel';
import { EntryId, PathIds, Selection } from './ids';

export const handOverRequests = {
  /** Stages a pressed selection in case it is about to be dragged. Abort it on release. */
  'hand-over:anticipate': request(Selection).returns(),
  /** True once every selected file is staged and verified. */
  'hand-over:stage': request(Selection).returns<boolean>(),
  /** Hands the staged selection to the system. The button must be down. */
  'hand-over:drag': request(Selection).returns(),
  /** The selection that these dropped files stand for, if they come from this window's last drag. */
  'hand-over:own-drop': request(PathIds).returns<Selection | undefined>(),
  'hand-over:copy': request(Selection).returns(),
  'hand-over:open': request(EntryId).returns(),
};
