import './search.css';
import { SearchX, TextSearch, TriangleAlert } from 'lucide-react';
import { useCallback, useEffect, type KeyboardEvent, type ReactNode } from 'react';
import type { EntryId } from '../../../shared/ipc/ids';
import { rootOf } from '../../../shared/ipc/browse';
import { printable } from '../../../shared/printable';
import { jobText } from '../../../shared/text/jobs';
import { searchText } from '../../../shared/text/search';
import { reveal } from '../../shell/browser/navigation';
import type { PreviewTarget } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { useArchive } from '../../shell/main-state';
import { attempt, showError, showView } from '../../shell/shell';
import { EntryPreviewSlot } from '../../shell/Slot';
import { useWork, type Work } from '../../shell/use-work';
import { PathText } from '../../ui/PathText';
import { Placeholder, ProblemText } from '../../ui/feedback';
import { FileIcon } from '../../ui/FileIcon';
import { Findings } from '../../ui/Findings';
import { PickList } from '../../ui/PickList';
import { MatchRow } from './MatchRow';
import { stopSearch, updateRun, useSearch, type Hit, type SearchRun } from './search-store';
import { SearchBar } from './SearchBar';

const close = (): void => showView(undefined);

function renderHit({ chain, match, isHeading }: Hit): ReactNode {
  const path = chain.map(printable).join(' › ');
  return isHeading ? (
    <>
      <FileIcon name={chain.at(-1) ?? ''} type="file" size={16} />
      <PathText className="search-file clipped" title={path} path={path} />
    </>
  ) : (
    <MatchRow match={match} />
  );
}

function summary({ status, hits, lines, outcome, problem }: SearchRun): string {
  if (problem && lines === 0) return '';
  const found = lines > 0 ? searchText.found(lines, hits.length - lines) : undefined;
  const states = {
    running: searchText.searching,
    done: searchText.searched(outcome?.searchedFiles ?? 0),
    stopped: searchText.stopped,
    full: searchText.stoppedAtLimit,
  };
  return [found ?? [], states[status]].flat().join(' · ');
}

function Results({ run }: { readonly run: SearchRun | undefined }): ReactNode {
  if (!run) return <Placeholder icon={TextSearch}>{searchText.hint}</Placeholder>;
  if (run.hits.length > 0) {
    return (
      <PickList
        label={searchText.results}
        items={run.hits}
        picked={run.picked}
        render={renderHit}
        onPick={(picked) => updateRun({ picked })}
        onOpen={({ chain }) => attempt(() => reveal(chain))}
      />
    );
  }
  if (run.problem) {
    return (
      <Placeholder icon={TriangleAlert}>
        <ProblemText problem={run.problem} />
      </Placeholder>
    );
  }
  return (
    run.status === 'done' && <Placeholder icon={SearchX}>{searchText.noMatches(run.query.text)}</Placeholder>
  );
}

function HitPreview({ root, hit }: { readonly root: EntryId; readonly hit: Hit }): ReactNode {
  const locate = useCallback<Work<PreviewTarget>>(
    async (signal, show) => {
      const { row } = await invoke('browse:locate', { root, path: [...hit.chain] }, signal).catch(
        (error: unknown) => {
          showError(error);
          throw error;
        },
      );
      if (row) show({ row, textPosition: hit.match });
    },
    [root, hit],
  );
  const { value } = useWork(locate);
  return value && <EntryPreviewSlot {...value} onClose={() => updateRun({ picked: undefined })} />;
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.key !== 'Escape' || event.nativeEvent.isComposing) return;
  event.preventDefault();
  if (useSearch.getState().run?.status === 'running') stopSearch();
  else close();
}

export default function SearchView(): ReactNode {
  const root = useArchive(rootOf);
  const run = useSearch((state) => state.run);
  useEffect(() => stopSearch, []);
  if (!root) return null;
  const hit = run?.hits[run.picked ?? -1];
  const failures =
    run?.problem && run.lines > 0 ? { first: [run.problem], count: 1 } : run?.outcome?.failures;
  return (
    <div className="search" tabIndex={-1} onKeyDown={onKeyDown}>
      <div className="finder">
        <SearchBar root={root} onClose={close} />
        <div className="finder-body">
          <Results run={run} />
        </div>
        <Findings
          groups={[
            { digest: failures, label: jobText.failures, isError: true },
            { digest: run?.outcome?.skipped, label: searchText.skipped },
            { digest: run?.outcome?.notices, label: jobText.notices },
          ]}
        >
          {run && summary(run)}
        </Findings>
      </div>
      {hit && <HitPreview root={root} hit={hit} />}
    </div>
  );
}
