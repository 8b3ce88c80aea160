import { useEffect, type ReactNode } from 'react';
import { commonText } from '../../../shared/text/common';
import { createText } from '../../../shared/text/create';
import { invoke } from '../../shell/ipc';
import { JobList } from '../../shell/jobs/JobList';
import { isBusy, useBoard } from '../../shell/main-state';
import { attempt } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { showCreateDialog } from './CreateDialog';

const closeWindow = (): void => attempt(() => invoke('window:close', undefined));
const showForm = (): void =>
  attempt(async () => showCreateDialog(await invoke('create:given-inputs', undefined), closeWindow));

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
