import type { ReactNode } from 'react';
import type { Problem } from '../../shared/problem';
import { commonText } from '../../shared/text/common';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { Banner, ProblemText } from '../ui/feedback';
import { closeDialog } from './shell';

interface FormDialogProps {
  readonly title: string;
  readonly action: string;
  readonly dangerous?: boolean;
  readonly disabled?: boolean;
  readonly wide?: boolean;
  readonly problem?: Problem | undefined;
  readonly onSubmit: () => void;
  readonly onCancel?: () => void;
  readonly children: ReactNode;
}

/** A dialog with Cancel and one action. */
export function FormDialog(props: FormDialogProps): ReactNode {
  const {
    title,
    action,
    dangerous,
    disabled,
    wide,
    problem,
    onSubmit,
    onCancel = closeDialog,
    children,
  } = props;
  const buttons = (
    <>
      <Button onClick={onCancel}>{commonText.cancel}</Button>
      <Button kind={dangerous ? 'danger' : 'primary'} type="submit" disabled={disabled}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog title={title} wide={wide} onClose={onCancel} onSubmit={onSubmit} buttons={buttons}>
      {children}
      {problem && (
        <Banner tone="warning">
          <ProblemText problem={problem} />
        </Banner>
      )}
    </Dialog>
  );
}
