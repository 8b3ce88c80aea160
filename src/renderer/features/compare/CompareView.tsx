import './compare.css';
import { CircleCheck, SquareDot, SquareMinus, SquarePlus, TriangleAlert, X } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import type { Difference } from '../../../shared/inspection';
import type { ArchiveSummary } from '../../../shared/ipc/browse';
import type { CompareEvents, CompareOutcome } from '../../../shared/ipc/compare';
import type { PickedPath } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import { compareText } from '../../../shared/text/compare';
import { jobText } from '../../../shared/text/jobs';
import { invoke } from '../../shell/ipc';
import { requestWithEvents } from '../../shell/keyed-request';
import { onIdsStale } from '../../shell/main-state';
import { showView } from '../../shell/shell';
import { useWork, type Work } from '../../shell/use-work';
import { Button } from '../../ui/Button';
import { PathText } from '../../ui/PathText';
import { Placeholder, ProblemText, ProgressBar } from '../../ui/feedback';
import { Checkbox } from '../../ui/fields';
import { Findings } from '../../ui/Findings';
import { PickList } from '../../ui/PickList';
import { DifferenceView, type Names } from './DifferenceView';

const SIGNS = { added: SquarePlus, removed: SquareMinus, changed: SquareDot };

const close = (): void => showView(undefined);

function renderDifference({ change, path }: Difference): ReactNode {
  const Sign = SIGNS[change];
  return (
    <>
      <Sign className="compare-sign" data-change={change} size={15} aria-hidden />
      <PathText className="clipped" title={printable(path)} path={path} />{' '}
      <span className="compare-change">{compareText.changes[change]}</span>
    </>
  );
}

interface DifferencesProps {
  readonly compareKey: string;
  readonly outcome: CompareOutcome;
  readonly names: Names;
}

function Differences({ compareKey, outcome: { differences, failures }, names }: DifferencesProps): ReactNode {
  const [picked, setPicked] = useState(0);
  const difference = differences[picked];
  if (!difference) {
    return failures.count > 0 ? (
      <Placeholder icon={TriangleAlert}>{compareText.sameAsFarAsRead}</Placeholder>
    ) : (
      <Placeholder icon={CircleCheck}>{compareText.same}</Placeholder>
    );
  }
  return (
    <>
      <div className="compare-list">
        <PickList
          label={compareText.differences}
          items={differences}
          picked={picked}
          onPick={setPicked}
          render={renderDifference}
        />
      </div>
      <DifferenceView
        key={picked}
        compareKey={compareKey}
        index={picked}
        difference={difference}
        names={names}
      />
    </>
  );
}

function summary({ counts, differences }: CompareOutcome): string {
  const isCut = differences.length < counts.added + counts.removed + counts.changed;
  return compareText.counts(counts) + (isCut ? ` · ${compareText.firstOnly(differences.length)}` : '');
}

export interface CompareViewProps {
  readonly archive: ArchiveSummary;
  readonly other: PickedPath;
}

export default function CompareView({ archive: { root, name }, other }: CompareViewProps): ReactNode {
  const [ignoreTopFolders, setIgnoreTopFolders] = useState<boolean | 'auto'>('auto');
  const work = useCallback<Work<CompareEvents['compare:state']>>(
    (signal, show) =>
      requestWithEvents('compare:state', signal, show, (key) => {
        show({ key, fraction: undefined, outcome: undefined });
        return invoke('compare:run', { key, root, other: other.id, ignoreTopFolders }, signal);
      }),
    [root, other, ignoreTopFolders],
  );
  const { value, problem } = useWork(work);
  const outcome = value?.outcome;
  useEffect(() => onIdsStale(close), []);

  // The rows that had the focus are gone. It goes to the list once there is one, unless it was moved.
  const view = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const isIdle = document.activeElement === document.body || document.activeElement === view.current;
    if (isIdle) (view.current?.querySelector<HTMLElement>('.pick-list') ?? view.current)?.focus();
  }, [outcome]);

  return (
    <div
      ref={view}
      className="finder compare"
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <div className="finder-bar">
        <h2 className="clipped">{compareText.title(name, other.name)}</h2>
        <Checkbox
          label={compareText.ignoreTopFolders}
          checked={ignoreTopFolders === 'auto' ? (outcome?.ignoredTopFolders ?? false) : ignoreTopFolders}
          onChange={setIgnoreTopFolders}
        />
        <Button kind="flat" icon={X} aria-label={compareText.close} onClick={close} />
        {!outcome && !problem && <ProgressBar label={compareText.comparing} fraction={value?.fraction} />}
      </div>
      <div className="finder-body">
        {outcome && (
          <Differences key={value.key} compareKey={value.key} outcome={outcome} names={[name, other.name]} />
        )}
        {problem && (
          <Placeholder icon={TriangleAlert}>
            <ProblemText problem={problem} />
          </Placeholder>
        )}
      </div>
      <Findings
        groups={[
          { digest: outcome?.failures, label: jobText.failures, isError: true },
          { digest: outcome?.notices, label: jobText.notices },
        ]}
      >
        {outcome ? summary(outcome) : !problem && compareText.comparing}
      </Findings>
    </div>
  );
}
