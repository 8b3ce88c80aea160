import './findings.css';
import { useState, type ReactNode } from 'react';
import type { ProblemDigest } from '../../shared/ipc/jobs';
import { Button } from './Button';
import { ProblemList } from './feedback';

export interface ProblemGroup {
  readonly digest: ProblemDigest | undefined;
  readonly label: (count: number) => string;
  readonly isError?: boolean;
}

interface FindingsProps {
  readonly groups: readonly ProblemGroup[];
  readonly children: ReactNode;
}

/** The foot of a search or a comparison: a summary, and its problems in groups that unfold. */
export function Findings({ groups, children }: FindingsProps): ReactNode {
  const [open, setOpen] = useState<number>();
  const unfolded = groups[open ?? -1];
  return (
    <div className="findings">
      {unfolded?.digest && unfolded.digest.count > 0 && (
        <ProblemList
          label={unfolded.label(unfolded.digest.count)}
          problems={unfolded.digest.first}
          count={unfolded.digest.count}
        />
      )}
      <div className="findings-line">
        <span role="status">{children}</span>
        {groups.map(
          ({ digest, label, isError }, at) =>
            digest &&
            digest.count > 0 && (
              <Button
                key={at}
                className={isError ? 'findings-error' : ''}
                aria-expanded={at === open}
                onClick={() => setOpen(at === open ? undefined : at)}
              >
                {label(digest.count)}
              </Button>
            ),
        )}
      </div>
    </div>
  );
}
