import './feedback.css';
import { Info, LoaderCircle, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { explain, type Problem } from '../../shared/problem';
import { gapAfter } from '../../shared/text/format';
import { jobText } from '../../shared/text/jobs';
import { PathText } from './PathText';

export function Spinner(): ReactNode {
  return <LoaderCircle className="spinner" size={16} aria-hidden />;
}

/** Without a fraction it only shows that work goes on. */
export function ProgressBar({
  label,
  fraction,
}: {
  readonly label: string;
  readonly fraction: number | undefined;
}): ReactNode {
  const percent = fraction === undefined ? undefined : Math.round(Math.min(1, fraction) * 100);
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div style={{ width: percent === undefined ? undefined : `${percent}%` }} />
    </div>
  );
}

/** Which file, why, and what to do. */
export function ProblemText({ problem }: { readonly problem: Problem }): ReactNode {
  const { reason, advice } = explain(problem);
  return (
    <span className="problem">
      {problem.path && (
        <>
          <PathText path={problem.path} />:{' '}
        </>
      )}
      {reason}
      {gapAfter(reason)}
      {advice && <span className="advice">{advice}</span>}
    </span>
  );
}

interface ProblemListProps {
  readonly label: string;
  readonly problems: readonly Problem[];
  /** How many there are, if `problems` holds only the first. */
  readonly count?: number;
}

export function ProblemList({ label, problems, count = problems.length }: ProblemListProps): ReactNode {
  return (
    <ul className="problem-list" aria-label={label} tabIndex={0}>
      {problems.map((problem, at) => (
        <li key={at}>
          <ProblemText problem={problem} />
        </li>
      ))}
      {count > problems.length && <li className="muted">{jobText.more(count - problems.length)}</li>}
    </ul>
  );
}

interface BannerProps {
  readonly tone: 'info' | 'warning';
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Banner({ tone, actions, children }: BannerProps): ReactNode {
  const Icon = tone === 'info' ? Info : TriangleAlert;
  return (
    <div className={`banner ${tone}`} role={tone === 'info' ? 'status' : 'alert'}>
      <Icon size={16} aria-hidden />
      <div className="banner-text">{children}</div>
      {actions}
    </div>
  );
}

/** Stands in the middle of an area that has nothing to show. */
export function Placeholder({
  icon: Icon,
  children,
}: {
  readonly icon: LucideIcon;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className="placeholder" role="status">
      <Icon size={40} strokeWidth={1.25} aria-hidden />
      {children}
    </div>
  );
}
