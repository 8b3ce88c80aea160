import * as v from 'valibot';
import type { Difference } from '../inspection';
import type { TextPreview } from '../preview';
import { request } from './channel';
import { type PickedPath, RequestKey, EntryId, PathId, Index } from './ids';
import type { ProblemDigest } from './jobs';

export interface CompareOutcome {
  /** Cut short if there are very many. */
  readonly differences: readonly Difference[];
  readonly counts: Readonly<Record<Difference['change'] | 'identical', number>>;
  readonly ignoredTopFolders: boolean;
  readonly failures: ProblemDigest;
  readonly notices: ProblemDigest;
}

/** A side that is absent or empty is `''`, and one that is not text `undefined`. */
export type ComparedText = Pick<TextPreview, 'text' | 'truncated'> | undefined;

export const compareRequests = {
  'compare:pick': request(v.picklist(['archive', 'folder'])).returns<PickedPath | undefined>(),
  /** Sends `compare:state` events, then stays open until aborted, so that the texts can be requested. */
  'compare:run': request(
    v.object({
      key: RequestKey,
      root: EntryId,
      other: PathId,
      ignoreTopFolders: v.union([v.boolean(), v.literal('auto')]),
    }),
  ).returns(),
  'compare:texts': request(v.object({ key: RequestKey, index: Index })).returns<
    readonly [ComparedText, ComparedText]
  >(),
};

export interface CompareEvents {
  'compare:state': {
    readonly key: string;
    readonly fraction: number | undefined;
    readonly outcome: CompareOutcome | undefined;
  };
}
