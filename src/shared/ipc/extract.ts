import * as v from 'valibot';
import { request } from './channel';
import { EntryId, PathId, Selection, type PickedPath } from './ids';

/** What the Extract To dialog starts from. */
export interface ExtractProposal {
  /** Recent destinations, the latest first, and the archive's own folder. */
  readonly folders: readonly PickedPath[];
  readonly newFolderName: string;
  readonly showsResult: boolean;
}

export const ExtractChoices = v.object({
  selection: Selection,
  folder: PathId,
  inNewFolder: v.boolean(),
  keepsFolders: v.boolean(),
  showsResult: v.boolean(),
});
export type ExtractChoices = v.InferOutput<typeof ExtractChoices>;

export const extractRequests = {
  /** `beside` follows the "Extract here" rule in the archive's folder; `chosen` asks for a folder to fill. */
  'extract:start': request(
    v.object({ selection: Selection, to: v.picklist(['beside', 'chosen']) }),
  ).returns(),
  'extract:propose': request(EntryId).returns<ExtractProposal>(),
  'extract:choose-folder': request(v.optional(PathId)).returns<PickedPath | undefined>(),
  'extract:start-with-choices': request(ExtractChoices).returns(),
  /** Yields the paths of the entries that failed, or nothing if the test did not finish. */
  'extract:test': request(Selection).returns<readonly string[] | undefined>(),
};
