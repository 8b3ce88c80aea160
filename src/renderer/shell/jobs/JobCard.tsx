import './jobs.css';
import { FolderOpen, Info } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { JobId } from '../../../shared/ipc/ids';
import type { JobResult, JobState } from '../../../shared/ipc/jobs';
import { commonText } from '../../../shared/text/common';
import { jobText } from '../../../shared/text/jobs';
import { Button } from '../../ui/Button';
import { ProblemList, ProgressBar, Spinner } from '../../ui/feedback';
import { focusRows } from '../browser/browser-store';
import { invoke } from '../ipc';
import { useBoard } from '../main-state';
import { attempt } from '../shell';
import { DismissButton } from './DismissButton';
import { Remedy } from './Remedy';
import { ToneIcon } from './ToneIcon';

function request(name: 'job:cancel' | 'job:dismiss' | 'job:reveal', id: JobId): void {
  // The button is about to go, and would take the focus with it.
  if (name !== 'job:reveal') focusRows();
  attempt(() => invoke(name, id));
}

function act(id: JobId, index: number): void {
  focusRows();
  attempt(() => invoke('job:act', { id, index }));
}

function figuresOf({ cancelling, progress, bytesPerSecond, secondsLeft }: JobState): string {
  if (cancelling) return jobText.cancelling;
  if (!progress) return jobText.starting;
  return [
    jobText.bytesOf(progress.bytes, progress.totalBytes),
    bytesPerSecond !== undefined && jobText.speed(bytesPerSecond),
    secondsLeft !== undefined && jobText.timeLeft(secondsLeft),
  ]
    .filter(Boolean)
    .join(' · ');
}

function RunningJob({ job }: { readonly job: JobState }): ReactNode {
  const isWaiting = useBoard(({ asking }) => asking !== undefined && asking.question.kind !== 'choice');
  return (
    <div className="job" data-waiting={isWaiting || undefined}>
      <Spinner />
      <div className="job-body">
        <div className="job-heading">
          <strong className="clipped" role="status">
            {job.title}
          </strong>
          <span className="job-figures">{isWaiting ? jobText.waiting : figuresOf(job)}</span>
        </div>
        <ProgressBar label={job.title} fraction={job.cancelling ? undefined : job.progress?.fraction} />
      </div>
      <Button disabled={job.cancelling} onClick={() => request('job:cancel', job.id)}>
        {commonText.cancel}
      </Button>
    </div>
  );
}

function EndedJob({ id, result }: { readonly id: JobId; readonly result: JobResult }): ReactNode {
  const { summary, tone, failures, notices, canReveal, actions } = result;
  const [showsNotices, setShowsNotices] = useState(tone === 'warning');
  const hasFailed = tone === 'danger';
  return (
    <div className="job" data-tone={tone}>
      <ToneIcon tone={tone} />
      <strong className="job-body" role={hasFailed ? 'alert' : 'status'}>
        {summary}
      </strong>
      <div className="job-actions">
        {notices.count > 0 && (
          <Button
            kind="flat"
            icon={Info}
            aria-expanded={showsNotices}
            onClick={() => setShowsNotices(!showsNotices)}
          >
            {jobText.notices(notices.count)}
          </Button>
        )}
        {canReveal && (
          <Button icon={FolderOpen} onClick={() => request('job:reveal', id)}>
            {jobText.showInFolder}
          </Button>
        )}
        <Remedy problems={failures.first} />
        {actions.map((label, index) => (
          <Button key={index} onClick={() => act(id, index)}>
            {label}
          </Button>
        ))}
      </div>
      <DismissButton onClick={() => request('job:dismiss', id)} />
      {hasFailed && (
        <ProblemList
          label={jobText.failures(failures.count)}
          problems={failures.first}
          count={failures.count}
        />
      )}
      {showsNotices && notices.count > 0 && (
        <ProblemList label={jobText.notices(notices.count)} problems={notices.first} count={notices.count} />
      )}
    </div>
  );
}

/** A job's progress with Cancel, or how it ended. */
export function JobCard({ job }: { readonly job: JobState }): ReactNode {
  return job.result ? <EndedJob id={job.id} result={job.result} /> : <RunningJob job={job} />;
}
