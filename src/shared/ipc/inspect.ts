import * as v from 'valibot';
import type { Difference, EntryChain, LineMatch } from '../inspection';
import { MAX_PREVIEW_LENGTH, type Picture, type Preview, type TextPreview } from '../preview';
import { request } from './channel';
import { EntryId, Index, PathId, type PickedPath } from './ids';
import type { ProblemDigest } from './jobs';

/** Made up by the page for a request that lasts, so that its events and follow-ups can name it. */
const Key = v.pipe(v.string(), v.uuid());
const Length = v.pipe(Index, v.maxValue(MAX_PREVIEW_LENGTH));
const MAX_PICTURES = 16;

export interface FileMatches {
  readonly chain: EntryChain;
  readonly matches: readonly LineMatch[];
}

export interface SearchOutcome {
  readonly searchedFiles: number;
  readonly skipped: ProblemDigest;
  readonly failures: ProblemDigest;
  readonly notices: ProblemDigest;
}

export interface CompareOutcome {
  /** The first of them, if there are very many. */
  readonly differences: readonly Difference[];
  readonly counts: Readonly<Record<Difference['change'] | 'identical', number>>;
  readonly failures: ProblemDigest;
  readonly notices: ProblemDigest;
}

/** A side that is absent or empty is `''`, and one that is not text `undefined`. */
export type ComparedText = Pick<TextPreview, 'text' | 'truncated'> | undefined;

export const inspectRequests = {
  /** Tells `preview:shown`. For media it then lasts until aborted, and its contents can be read meanwhile. */
  'preview:show': request(
    v.object({
      key: Key,
      entry: EntryId,
      as: v.optional(v.picklist(['text', 'hex'])),
      length: Length,
      textEncoding: v.optional(v.pipe(v.string(), v.maxLength(64))),
      place: v.optional(v.object({ line: Index, column: Index, length: Index })),
      /** Ask for the password if it is not known yet. */
      unlock: v.boolean(),
    }),
  ).returns(),
  'preview:read': request(v.object({ key: Key, position: Index, length: Length })).returns<Uint8Array>(),
  'preview:pictures': request(v.pipe(v.array(EntryId), v.maxLength(MAX_PICTURES))).returns<
    readonly (Picture | undefined)[]
  >(),
  'preview:sha256': request(EntryId).returns<string>(),

  /** Tells `search:found` as it goes. */
  'search:run': request(
    v.object({
      key: Key,
      root: EntryId,
      query: v.object({
        text: v.pipe(v.string(), v.maxLength(4096)),
        ignoreCase: v.boolean(),
        regex: v.boolean(),
      }),
    }),
  ).returns<SearchOutcome>(),

  'compare:pick': request(v.picklist(['archive', 'folder'])).returns<PickedPath | undefined>(),
  /** Tells `compare:state`, then lasts until aborted, so that the texts can be asked for. */
  'compare:run': request(
    v.object({ key: Key, root: EntryId, other: PathId, ignoreTopFolders: v.boolean() }),
  ).returns(),
  'compare:texts': request(v.object({ key: Key, index: Index })).returns<
    readonly [ComparedText, ComparedText]
  >(),
};

export interface InspectEvents {
  'preview:shown': { readonly key: string; readonly preview: Preview };
  'search:found': {
    readonly key: string;
    readonly files: readonly FileMatches[];
    readonly fraction: number | undefined;
  };
  'compare:state': {
    readonly key: string;
    readonly fraction: number | undefined;
    readonly outcome: CompareOutcome | undefined;
  };
}
