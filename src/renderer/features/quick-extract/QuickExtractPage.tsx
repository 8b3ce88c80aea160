import './quick-extract.css';
import { useEffect, useRef, type ReactNode } from 'react';
import { jobText } from '../../../shared/text/jobs';
import { invoke } from '../../shell/ipc';
import { JobCard } from '../../shell/jobs/JobCard';
import { useBoard } from '../../shell/main-state';
import { attempt } from '../../shell/shell';

/** The small window of "Extract here": its jobs, or the question that one of them puts. */
export function QuickExtractPage(): ReactNode {
  const jobs = useBoard((board) => board.jobs);
  const questionId = useBoard((board) => board.asking?.id);
  const list = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const shown = document.querySelector<HTMLElement>('dialog > form') ?? list.current;
    if (!shown) return;
    let fitted: number | undefined;
    const fit = (): void => {
      const height = shown.offsetHeight;
      // Asking again could overrule a size that a Wayland compositor has set meanwhile.
      if (height !== fitted) attempt(() => invoke('quick-extract:fit', height));
      fitted = height;
    };
    // A hidden window runs no observers, and this one is hidden until it first fits.
    fit();
    const observer = new ResizeObserver(fit);
    observer.observe(shown);
    return () => observer.disconnect();
  }, [questionId]);

  useEffect(() => {
    if (questionId) return;
    const closeOnEscape = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') attempt(() => invoke('window:close', undefined));
    };
    document.addEventListener('keydown', closeOnEscape);
    return () => document.removeEventListener('keydown', closeOnEscape);
  }, [questionId]);

  return (
    <main className="quick-extract" aria-label={jobText.jobs}>
      <div ref={list}>
        {jobs.toReversed().map((job) => (
          <JobCard key={job.id} job={job} />
        ))}
      </div>
    </main>
  );
}
