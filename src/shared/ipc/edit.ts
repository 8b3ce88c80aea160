import * as v from 'valibot';
import { request } from './channel';
import { EntryId, PathIds, TypedText, Selection } from './ids';

export const editRequests = {
  'edit:add': request(v.object({ folder: EntryId, inputs: PathIds })).returns(),
  'edit:new-folder': request(v.object({ folder: EntryId, name: TypedText })).returns(),
  'edit:rename': request(v.object({ row: EntryId, name: TypedText })).returns(),
  'edit:move': request(v.object({ selection: Selection, folder: EntryId })).returns(),
  'edit:delete': request(Selection).returns(),
  'edit:undo': request(EntryId).returns(),
};

export interface EditEvents {
  /** The archive has been read anew after a change, which made these paths. */
  'edit:done': { readonly made: readonly string[]; readonly canUndo: boolean };
}
