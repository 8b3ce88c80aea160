import { useState, type ReactNode } from 'react';
import { isNewer, type ConflictRule, type ConflictSide } from '../../../shared/extraction';
import type { ConflictQuestion } from '../../../shared/ipc/jobs';
import { commonText } from '../../../shared/text/common';
import { formatDate, formatSize } from '../../../shared/text/format';
import { questionText } from '../../../shared/text/jobs';
import { Button } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { Checkbox } from '../../ui/fields';
import { FileIcon } from '../../ui/FileIcon';
import type { Asking } from './asking';

interface SideProps {
  readonly label: string;
  readonly path: string;
  readonly side: ConflictSide;
  readonly other: ConflictSide;
}

function Side({ label, path, side, other }: SideProps): ReactNode {
  const { isFolder, size, modified } = side;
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
      {isNewer(side, other) && <span className="tag">{questionText.newer}</span>}
    </div>
  );
}

export function ConflictDialog({ question, answer, dismiss }: Asking<ConflictQuestion>): ReactNode {
  const { path, existing, incoming, isIdentical, remaining } = question.conflict;
  const [forAll, setForAll] = useState(false);
  const choose = (choice: ConflictRule): void => answer({ kind: 'conflict', choice, forAll });
  // A second copy of an identical file is of no use. For the others it is the choice that loses nothing.
  const usual = isIdentical && !forAll ? 'skip' : 'rename';
  const button = (choice: ConflictRule, label: string): ReactNode =>
    choice === usual ? (
      <Button kind="primary" type="submit" data-autofocus>
        {label}
      </Button>
    ) : (
      <Button onClick={() => choose(choice)}>{label}</Button>
    );
  const canReplace = !existing.isFolder && !incoming.isFolder;
  return (
    <Dialog
      wide
      title={questionText.conflictTitle(path)}
      onClose={dismiss}
      onSubmit={() => choose(usual)}
      buttons={
        <>
          <Button className="apart" onClick={dismiss}>
            {commonText.cancel}
          </Button>
          {button('skip', questionText.skip)}
          {canReplace && button('newer', questionText.replaceIfNewer)}
          {canReplace && button('replace', questionText.replace)}
          {button('rename', questionText.keepBoth)}
        </>
      }
    >
      {isIdentical && <p>{questionText.identical}</p>}
      <div className="conflict-sides">
        <Side label={questionText.existing} path={path} side={existing} other={incoming} />
        <Side label={questionText.incoming} path={path} side={incoming} other={existing} />
      </div>
      {remaining !== 0 && (
        <Checkbox
          label={remaining === undefined ? questionText.forAll : questionText.forOthers(remaining)}
          checked={forAll}
          onChange={setForAll}
        />
      )}
    </Dialog>
  );
}
