import { useEffect, type ReactNode } from 'react';
import { commonText } from '../../../shared/text/window';
import { createText } from '../../../shared/text/writing';
import { invoke } from '../../app/ipc';
import { isBusy, useBoard } from '../../app/main-state';
import { attempt } from '../../app/shell';
import { Button } from '../../ui/Button';
import { JobList } from '../jobs/JobList';
import { showCreateDialog } from './CreateDialog';

const closeWindow = (): void => attempt(() => invoke('window:close', undefined));
const showForm = (): void =>
  attempt(async () => showCreateDialog(await invoke('write:given-inputs', undefined), closeWindow));

/** The window behind "Compress…": the dialog fills it, and then gives way to the job. */
export function CreatePage(): ReactNode {
  const hasEnded = useBoard((board) => board.jobs.length > 0 && !isBusy(board));
  useEffect(showForm, []);
  // Once its report is dismissed, the window has nothing left to show.
  useEffect(
    () =>
      useBoard.subscribe(
        (now, before) => now.jobs.length === 0 && before.jobs.some((job) => job.result) && closeWindow(),
      ),
    [],
  );
  return (
    <main className="create-page">
      <h1 className="visually-hidden">{createText.title}</h1>
      <JobList />
      {hasEnded && (
        <div className="dialog-buttons">
          <Button onClick={showForm}>{createText.again}</Button>
          <Button kind="primary" autoFocus onClick={closeWindow}>
            {commonText.close}
          </Button>
        </div>
      )}
    </main>
  );
}
