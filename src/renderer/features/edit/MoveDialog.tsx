import './edit.css';
import { ArrowUp, ChevronRight } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Crumb, TreeFolder } from '../../../shared/ipc/browse';
import type { EntryId } from '../../../shared/ipc/ids';
import { printable } from '../../../shared/printable';
import { editText } from '../../../shared/text/edit';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { attempt, closeDialog } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { FileIcon } from '../../ui/FileIcon';

const MOST_FOLDERS = 2000;

type Step = Pick<Crumb, 'id' | 'name'>;

interface MoveDialogProps {
  readonly count: number;
  /** The way to the folder in view, where the choice starts. */
  readonly start: readonly Step[];
  /** Where the rows are now, if they share a folder. */
  readonly origin: EntryId | undefined;
  readonly isMoving: (folder: EntryId) => boolean;
  readonly onMove: (folder: EntryId) => Promise<void>;
}

/** Walks through the archive's folders; the one that is open is the destination. */
export function MoveDialog({ count, start, origin, isMoving, onMove }: MoveDialogProps): ReactNode {
  const [trail, setTrail] = useState(start);
  const [folders, setFolders] = useState<readonly TreeFolder[]>();
  const list = useRef<HTMLUListElement>(null);
  const here = trail.at(-1)?.id;

  useEffect(() => {
    const stale = new AbortController();
    if (here)
      attempt(async () =>
        setFolders(await invoke('browse:folders', { folder: here, most: MOST_FOLDERS }, stale.signal)),
      );
    return () => stale.abort();
  }, [here]);

  const goTo = (next: readonly Step[]): void => {
    // The pressed button is about to be removed, so move the focus to the list first.
    list.current?.focus();
    setFolders(undefined);
    setTrail(next);
  };
  const submit = (): void => {
    closeDialog();
    if (here) attempt(() => onMove(here));
  };
  const choices = folders?.filter(({ id }) => !isMoving(id));

  return (
    <FormDialog
      title={editText.moveTitle(count)}
      action={editText.moveButton}
      disabled={here === origin}
      onSubmit={submit}
    >
      <div className="folder-chooser">
        <div className="folder-chooser-path">
          <Button
            kind="flat"
            icon={ArrowUp}
            aria-label={editText.enclosing}
            disabled={trail.length < 2}
            onClick={() => goTo(trail.slice(0, -1))}
          />
          <output className="clipped" aria-label={editText.moveTarget}>
            {trail.map(({ name }) => printable(name)).join(' › ')}
          </output>
        </div>
        <ul ref={list} aria-label={editText.folders} tabIndex={-1}>
          {choices?.map((folder) => (
            <li key={folder.id}>
              <button type="button" onClick={() => goTo([...trail, folder])}>
                <FileIcon name={folder.name} type="directory" />
                <bdi className="clipped">{printable(folder.name)}</bdi>
                <ChevronRight size={14} className="muted" aria-hidden />
              </button>
            </li>
          ))}
          {choices?.length === 0 && <li className="muted">{editText.noFolders}</li>}
        </ul>
      </div>
    </FormDialog>
  );
}
