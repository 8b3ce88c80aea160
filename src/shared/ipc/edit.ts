import * as v from 'valibot';
import { request } from './channel';
import { EntryId, PathIds, TypedText, Selection, type PickedPath } from './ids';

export interface HistoryState {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export const editRequests = {
  'edit:add': request(v.object({ folder: EntryId, inputs: PathIds })).returns(),
  'edit:new-folder': request(v.object({ folder: EntryId, name: TypedText })).returns(),
  'edit:rename': request(v.object({ row: EntryId, name: TypedText })).returns(),
  'edit:move': request(v.object({ selection: Selection, folder: EntryId })).returns(),
  'edit:delete': request(Selection).returns(),
  /** These raise the page's own `cut` and `paste` events. */
  'edit:raise-cut': request(v.undefined()).returns(),
  'edit:raise-paste': request(v.undefined()).returns(),
  /** The files on the clipboard that a `paste` event leaves out. */
  'edit:copied-files': request(v.undefined()).returns<readonly PickedPath[]>(),
  'edit:undo': request(EntryId).returns(),
  'edit:redo': request(EntryId).returns(),
  /** Both turn false when another program changes the file. */
  'edit:history': request(v.undefined()).returns<HistoryState>(),
};

export interface EditEvents {
  /** The file has been changed, and is about to be read anew. */
  'edit:swapped': HistoryState;
  /** The archive has been read anew after a change, which made these paths. */
  'edit:done': { readonly made: readonly string[] };
}
