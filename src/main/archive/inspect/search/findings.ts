import type { EntryChain, LineMatch, SearchReport } from '../../../../shared/inspection';
import type { Problem, ProblemCode } from '../../../../shared/problem';
import type { DocumentMatches } from './document-matcher';

/** Called in stored order; several times for a large file. A returned promise holds the search back. */
export type MatchListener = (chain: EntryChain, matches: readonly LineMatch[]) => Promise<void> | void;

const SKIPS: ReadonlySet<ProblemCode> = new Set([
  'password-needed',
  'nested-too-deep',
  'nested-too-large',
  'not-an-archive',
  'document-no-text',
  'document-locked',
  'document-broken',
  'document-too-large',
  'document-too-slow',
]);

/** Whether a problem only keeps a file from being searched, and says nothing against its archive. */
export const isSkip = ({ code }: Problem): boolean => SKIPS.has(code);

/** The running account of a search. */
export class Findings {
  readonly report = {
    searchedFiles: 0,
    matchedFiles: 0,
    matchedLines: 0,
    skipped: new Array<Problem>(),
    failures: new Array<Problem>(),
    notices: new Array<Problem>(),
  } satisfies SearchReport;
  readonly #onMatches: MatchListener;

  constructor(onMatches: MatchListener) {
    this.#onMatches = onMatches;
  }

  /** Gives the function that takes one file's matches, which may come in several lots. */
  receiverFor(
    chain: EntryChain,
    signal: AbortSignal | undefined,
  ): (matches: readonly LineMatch[]) => Promise<void> {
    let matched = false;
    return async (matches) => {
      if (matches.length === 0 || signal?.aborted) return;
      if (!matched) this.report.matchedFiles++;
      matched = true;
      this.report.matchedLines += matches.length;
      await this.#onMatches(chain, matches);
    };
  }

  async addDocument(
    chain: EntryChain,
    { matches, isWhole }: DocumentMatches,
    signal: AbortSignal | undefined,
  ): Promise<void> {
    this.report.searchedFiles++;
    if (!isWhole) this.skip(chain, { code: 'document-broken' });
    await this.receiverFor(chain, signal)(matches);
  }

  skip(chain: EntryChain, problem: Problem): void {
    this.report.skipped.push({ ...problem, path: chain.join('/') });
  }
}
