import type { ReactNode } from 'react';
import type { JobState } from '../../../shared/ipc/jobs';
import { jobText } from '../../../shared/text/jobs';
import { useDelay } from '../../ui/use-delay';
import { focusRows } from '../browser/browser-store';
import { invoke } from '../ipc';
import { useBoard } from '../main-state';
import { attempt, showAlert, useShell, type Alert } from '../shell';
import { Slot } from '../Slot';
import { AlertCard } from './AlertCard';
import { Fading } from './Fading';
import { JobCard } from './JobCard';

const QUIET_MS = 200;

function DelayedJobCard({ job }: { readonly job: JobState }): ReactNode {
  const isPastDelay = useDelay(QUIET_MS);
  const card = (isPastDelay || job.result) && <JobCard job={job} />;
  const isPlainSuccess = job.result?.tone === 'success' && job.result.notices.count === 0;
  if (!isPlainSuccess) return card;
  return <Fading onFaded={() => attempt(() => invoke('job:dismiss', job.id))}>{card}</Fading>;
}

function dismissAlert(): void {
  focusRows();
  showAlert(undefined);
}

function ShownAlert({ alert }: { readonly alert: Alert }): ReactNode {
  const card = <AlertCard {...alert} onDismiss={dismissAlert} />;
  if (alert.problem || alert.isWarning || alert.actions?.length) return card;
  return (
    <Fading key={alert.title} onFaded={() => showAlert(undefined)}>
      {card}
    </Fading>
  );
}

export function JobList(): ReactNode {
  const jobs = useBoard((board) => board.jobs);
  const alert = useShell((shell) => shell.alert);
  return (
    <section className="job-list" aria-label={jobText.jobs}>
      {jobs.map((job) => (
        <DelayedJobCard key={job.id} job={job} />
      ))}
      <Slot name="Activity" />
      {alert && <ShownAlert alert={alert} />}
    </section>
  );
}
