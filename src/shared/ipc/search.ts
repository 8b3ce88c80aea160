import * as v from 'valibot';
import type { EntryChain, LineMatch } from '../inspection';
import { request } from './channel';
import { RequestKey, EntryId } from './ids';
import type { ProblemDigest } from './jobs';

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

export const searchRequests = {
  /** Sends `search:found` events as it finds matches. */
  'search:run': request(
    v.object({
      key: RequestKey,
      root: EntryId,
      query: v.object({
        text: v.pipe(v.string(), v.maxLength(4096)),
        ignoreCase: v.boolean(),
        regex: v.boolean(),
        documents: v.optional(v.boolean()),
      }),
    }),
  ).returns<SearchOutcome>(),
};

export interface SearchEvents {
  'search:found': {
    readonly key: string;
    readonly files: readonly FileMatches[];
    readonly fraction: number | undefined;
  };
}
