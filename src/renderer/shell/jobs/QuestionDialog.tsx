import { useState, type ReactNode } from 'react';
import type { Answer, ChoiceQuestion, PasswordQuestion } from '../../../shared/ipc/jobs';
import { commonText } from '../../../shared/text/common';
import { questionText } from '../../../shared/text/jobs';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { Checkbox, PasswordField } from '../../ui/fields';
import { invoke } from '../ipc';
import { useBoard } from '../main-state';
import { attempt } from '../shell';
import type { Asking } from './asking';
import { ConflictDialog } from './ConflictDialog';

function PasswordDialog({ question, answer, dismiss }: Asking<PasswordQuestion>): ReactNode {
  const [password, setPassword] = useState('');
  const [remember, setRemember] = useState(false);
  return (
    <Dialog
      title={questionText.passwordTitle}
      onClose={dismiss}
      onSubmit={() => answer({ kind: 'password', password, remember })}
      buttons={
        <>
          <Button onClick={dismiss}>{commonText.cancel}</Button>
          <Button kind="primary" type="submit" disabled={!password}>
            {questionText.unlock}
          </Button>
        </>
      }
    >
      <p>{questionText.passwordMessage(question.archiveName)}</p>
      <PasswordField
        label={questionText.password}
        value={password}
        onChange={setPassword}
        error={question.wasWrong ? questionText.wrongPassword : undefined}
      />
      {question.canRemember && (
        <Checkbox label={questionText.remember} checked={remember} onChange={setRemember} />
      )}
    </Dialog>
  );
}

function ChoiceQuestionDialog({ question, answer, dismiss }: Asking<ChoiceQuestion>): ReactNode {
  const { title, message, choices, cancelLabel = commonText.cancel, dangerous } = question;
  const mainKind = dangerous ? 'danger' : 'primary';
  return (
    <Dialog
      title={title}
      onClose={dismiss}
      buttons={
        <>
          <Button onClick={dismiss}>{cancelLabel}</Button>
          {choices.map((label, index) => {
            const isMain = index === choices.length - 1;
            return (
              <Button
                key={label}
                kind={isMain ? mainKind : 'plain'}
                data-autofocus={(isMain && !dangerous) || undefined}
                onClick={() => answer({ kind: 'choice', index })}
              >
                {label}
              </Button>
            );
          })}
        </>
      }
    >
      <p>{message}</p>
    </Dialog>
  );
}

/** The board's oldest open question. */
export function QuestionDialog(): ReactNode {
  const asking = useBoard((board) => board.asking);
  if (!asking) return null;
  const { id, question } = asking;
  const answer = (answer: Answer): void => attempt(() => invoke('job:answer', { id, answer }));
  const replies = { answer, dismiss: () => answer({ kind: 'dismissed' }) };
  switch (question.kind) {
    case 'password':
      return <PasswordDialog key={id} question={question} {...replies} />;
    case 'conflict':
      return <ConflictDialog key={id} question={question} {...replies} />;
    case 'choice':
      return <ChoiceQuestionDialog key={id} question={question} {...replies} />;
  }
}
