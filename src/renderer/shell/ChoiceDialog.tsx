import type { ReactNode } from 'react';
import { commonText } from '../../shared/text/common';
import { Button } from '../ui/Button';
import { Dialog } from '../ui/Dialog';
import { closeDialog, attempt } from './shell';

type Choice = readonly [label: string, run: () => unknown];

interface ChoiceDialogProps {
  readonly title: string;
  readonly message: string;
  readonly other: Choice;
  readonly usual: Choice;
}

/** Offers two ways to go on, beside Cancel. */
export function ChoiceDialog({ title, message, other, usual }: ChoiceDialogProps): ReactNode {
  const take = ([, run]: Choice): void => {
    closeDialog();
    attempt(run);
  };
  const buttons = (
    <>
      <Button className="apart" onClick={closeDialog}>
        {commonText.cancel}
      </Button>
      <Button onClick={() => take(other)}>{other[0]}</Button>
      <Button kind="primary" type="submit" data-autofocus>
        {usual[0]}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={closeDialog} onSubmit={() => take(usual)} buttons={buttons}>
      <p>{message}</p>
    </Dialog>
  );
}
