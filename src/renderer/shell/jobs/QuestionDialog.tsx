import { useState, type ReactNode } from 'react';
import type { ConflictChoice, ConflictSide } from '../../../shared/extraction';
import type { Answer, ChoiceQuestion, ConflictQuestion, PasswordQuestion } from '../../../shared/ipc/jobs';
import { commonText } from '../../../shared/text/common';
import { formatDate, formatSize } from '../../../shared/text/format';
import { questionText } from '../../../shared/text/jobs';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { Checkbox, PasswordField } from '../../ui/fields';
import { FileIcon } from '../../ui/FileIcon';
import { invoke } from '../ipc';
import { useBoard } from '../main-state';
import { attempt } from '../shell';

interface Asking<Question> {
  readonly question: Question;
  readonly answer: (answer: Answer) => void;
  readonly dismiss: () => void;
}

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

interface SideProps {
  readonly label: string;
  readonly path: string;
  readonly side: ConflictSide;
  readonly other: ConflictSide;
}

/** A zip keeps times to two seconds. */
const SAME_TIME_MS = 2000;

function Side({ label, path, side, other }: SideProps): ReactNode {
  const { isFolder, size, modified } = side;
  const isNewer = (modified ?? -Infinity) > (other.modified ?? Infinity) + SAME_TIME_MS;
  const facts = [
    isFolder ? questionText.folder : size !== undefined && formatSize(size),
    modified && formatDate(modified),
  ];
  return (
    <div className="conflict-side">
      <FileIcon name={path} type={isFolder ? 'directory' : 'file'} size={28} />
      <div>
        <strong>{label}</strong>
        <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      {isNewer && <span className="tag">{questionText.newer}</span>}
    </div>
  );
}

function ConflictDialog({ question, answer, dismiss }: Asking<ConflictQuestion>): ReactNode {
  const { path, existing, incoming } = question.conflict;
  const [forAll, setForAll] = useState(false);
  const choose = (choice: ConflictChoice): void => answer({ kind: 'conflict', choice, forAll });
  return (
    <Dialog
      title={questionText.conflictTitle(path)}
      onClose={dismiss}
      onSubmit={() => choose('rename')}
      buttons={
        <>
          <Button className="apart" onClick={dismiss}>
            {commonText.cancel}
          </Button>
          <Button onClick={() => choose('skip')}>{questionText.skip}</Button>
          {!existing.isFolder && <Button onClick={() => choose('replace')}>{questionText.replace}</Button>}
          <Button kind="primary" type="submit" data-autofocus>
            {questionText.keepBoth}
          </Button>
        </>
      }
    >
      <div className="conflict-sides">
        <Side label={questionText.existing} path={path} side={existing} other={incoming} />
        <Side label={questionText.incoming} path={path} side={incoming} other={existing} />
      </div>
      <Checkbox label={questionText.forAll} checked={forAll} onChange={setForAll} />
    </Dialog>
  );
}

function ChoiceDialog({ question, answer, dismiss }: Asking<ChoiceQuestion>): ReactNode {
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
      return <ChoiceDialog key={id} question={question} {...replies} />;
  }
}
