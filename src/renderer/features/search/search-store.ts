import { create } from 'zustand';
import {
  MAX_SHOWN_MATCHES,
  type EntryChain,
  type LineMatch,
  type SearchQuery,
} from '../../../shared/inspection';
import type { EntryId } from '../../../shared/ipc/ids';
import type { SearchEvents, FileMatches, SearchOutcome } from '../../../shared/ipc/search';
import type { Problem } from '../../../shared/problem';
import { invoke, problemOf } from '../../shell/ipc';
import { requestWithEvents } from '../../shell/keyed-request';
import { onIdsStale } from '../../shell/main-state';

/** A line of the results. A file's heading stands for its first match. */
export interface Hit {
  readonly chain: EntryChain;
  readonly match: LineMatch;
  readonly isHeading: boolean;
}

export interface SearchRun {
  readonly query: SearchQuery;
  readonly status: 'running' | 'done' | 'stopped' | 'full';
  readonly hits: readonly Hit[];
  readonly lines: number;
  readonly fraction?: number | undefined;
  readonly outcome?: SearchOutcome;
  readonly problem?: Problem;
  readonly picked?: number | undefined;
}

interface SearchState {
  /** As typed. */
  readonly query: SearchQuery;
  /** It outlasts the view, so that going to one result does not lose the others. */
  readonly run: SearchRun | undefined;
}

export const useSearch = create<SearchState>(() => ({
  query: { text: '', ignoreCase: true, regex: false, documents: true },
  run: undefined,
}));

let running: AbortController | undefined;

export function updateRun(change: Partial<SearchRun>): void {
  useSearch.setState(({ run }) => ({ run: run && { ...run, ...change } }));
}

function withFiles(hits: readonly Hit[], files: readonly FileMatches[]): Hit[] {
  const all = [...hits];
  for (const { chain, matches } of files) {
    for (const match of matches) {
      const last = all.at(-1);
      const goesOn =
        last &&
        last.match.line <= match.line &&
        (last.chain === chain || last.chain.join('\0') === chain.join('\0'));
      if (!goesOn) all.push({ chain, match, isHeading: true });
      all.push({ chain, match, isHeading: false });
    }
  }
  return all;
}

function addFound({ files, fraction }: SearchEvents['search:found']): void {
  const { run } = useSearch.getState();
  if (!run) return;
  const lines = files.reduce((sum, { matches }) => sum + matches.length, run.lines);
  updateRun({ fraction, lines, hits: files.length > 0 ? withFiles(run.hits, files) : run.hits });
  if (lines < MAX_SHOWN_MATCHES) return;
  running?.abort();
  updateRun({ status: 'full' });
}

export function stopSearch(): void {
  if (useSearch.getState().run?.status !== 'running') return;
  running?.abort();
  updateRun({ status: 'stopped' });
}

function clearSearch(): void {
  running?.abort();
  useSearch.setState({ run: undefined });
}

export async function startSearch(root: EntryId): Promise<void> {
  clearSearch();
  const { query } = useSearch.getState();
  if (!query.text) return;
  const { signal } = (running = new AbortController());
  useSearch.setState({ run: { query, status: 'running', hits: [], lines: 0 } });
  try {
    const outcome = await requestWithEvents('search:found', signal, addFound, (key) =>
      invoke('search:run', { key, root, query }, signal),
    );
    updateRun({ status: 'done', outcome });
  } catch (error) {
    if (!signal.aborted) updateRun({ status: 'stopped', problem: problemOf(error) });
  }
}

onIdsStale(clearSearch);
