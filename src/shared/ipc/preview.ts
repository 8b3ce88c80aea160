import * as v from 'valibot';
import { MAX_PREVIEW_LENGTH, type Picture, type Preview } from '../preview';
import { request } from './channel';
import { RequestKey, EntryId, Index, type ListingId } from './ids';

const Length = v.pipe(Index, v.maxValue(MAX_PREVIEW_LENGTH));
const MAX_PICTURES = 16;

/** Files to go through one by one, as the rows of a listing. */
export interface Sequence {
  readonly listing: ListingId;
  readonly count: number;
  /** The row to begin with. */
  readonly at: number;
}

export const previewRequests = {
  /**
   * Sends `preview:shown`. For media it then stays open until aborted, and the contents can be read
   * meanwhile.
   */
  'preview:show': request(
    v.object({
      key: RequestKey,
      entry: EntryId,
      as: v.optional(v.picklist(['text', 'hex'])),
      length: Length,
      textEncoding: v.optional(v.pipe(v.string(), v.maxLength(64))),
      textPosition: v.optional(v.object({ line: Index, column: Index, length: Index })),
      /** The ID of a document's paragraph that must be among what is shown. */
      paragraph: v.optional(Index),
      /** Ask for the password if it is not known yet. */
      unlock: v.boolean(),
    }),
  ).returns(),
  'preview:read': request(
    v.object({ key: RequestKey, position: Index, length: Length }),
  ).returns<Uint8Array>(),
  'preview:pictures': request(v.pipe(v.array(EntryId), v.maxLength(MAX_PICTURES))).returns<
    readonly (Picture | undefined)[]
  >(),
  /** For a picture or a folder, every picture of its archive. Any other file is alone. */
  'preview:sequence': request(EntryId).returns<Sequence>(),
  /** Has a solid archive decode as far as this entry, which will soon be wanted. */
  'preview:prepare': request(EntryId).returns(),
  'preview:sha256': request(EntryId).returns<string>(),
};

export interface PreviewEvents {
  'preview:shown': { readonly key: string; readonly preview: Preview };
}
