import './jobs.css';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button';
import { ProblemText } from '../../ui/feedback';
import { attempt, type Alert, type AlertAction } from '../shell';
import { DismissButton } from './DismissButton';
import { Remedy } from './Remedy';
import { ToneIcon } from './ToneIcon';

interface AlertCardProps extends Alert {
  readonly onDismiss: () => void;
}

export function AlertCard({ title, problem, isWarning, actions = [], onDismiss }: AlertCardProps): ReactNode {
  const tone = isWarning ? 'warning' : problem ? 'danger' : 'info';
  const choose = ({ run }: AlertAction): void => {
    onDismiss();
    attempt(run);
  };
  return (
    <div className="job" data-tone={tone}>
      <ToneIcon tone={tone} />
      <div className="job-body" role={tone === 'info' ? 'status' : 'alert'}>
        <strong>{title}</strong>
        {problem && <ProblemText problem={problem} />}
      </div>
      <div className="job-actions">
        {problem && <Remedy problems={[problem]} />}
        {actions.map((action, index) => (
          <Button key={index} onClick={() => choose(action)}>
            {action.label}
          </Button>
        ))}
      </div>
      <DismissButton onClick={onDismiss} />
    </div>
  );
}
