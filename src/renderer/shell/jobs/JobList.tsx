import type { ReactNode } from 'react';
import type { JobState } from '../../../shared/ipc/jobs';
import { jobText } from '../../../shared/text/jobs';
import { useDelay } from '../../ui/use-delay';
import { focusRows } from '../browser/browser-store';
import { useBoard } from '../main-state';
import { showAlert, useShell } from '../shell';
import { Slot } from '../Slot';
import { AlertCard, JobCard } from './JobCard';

const QUIET_MS = 200;

function LastingJob({ job }: { readonly job: JobState }): ReactNode {
  const hasLasted = useDelay(QUIET_MS);
  return (hasLasted || job.result) && <JobCard job={job} />;
}

function dismissAlert(): void {
  focusRows();
  showAlert(undefined);
}

export function JobList(): ReactNode {
  const jobs = useBoard((board) => board.jobs);
  const alert = useShell((shell) => shell.alert);
  return (
    <section className="job-list" aria-label={jobText.jobs}>
      {jobs.map((job) => (
        <LastingJob key={job.id} job={job} />
      ))}
      <Slot name="Activity" />
      {alert && <AlertCard {...alert} onDismiss={dismissAlert} />}
    </section>
  );
}
