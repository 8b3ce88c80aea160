import { basename } from 'node:path';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/edit';
import type { AppWindow } from '../../app/app-window';
import { problemOf } from '../../archive/errors';
import type { JobOutcome } from '../../jobs/job';
import type { JobBoard } from '../../jobs/job-board';
import type { CallOptions, Session } from '../../session/session';
import type { EditOutcome } from './editing';

type Summarise = (count: number) => string;
type EditCall = (session: Session, options: CallOptions) => Promise<EditOutcome>;

const swapAgain: EditCall = (session, options) => session.call('swapAgain', undefined, options);

function outcomeOf(edit: EditOutcome, name: string, summarise: Summarise): JobOutcome | undefined {
  const { notices } = edit;
  switch (edit.outcome) {
    case 'changed':
      return { summary: summarise(edit.count), notices };
    case 'nothing-to-do':
      return notices.length > 0
        ? { summary: editText.notChanged(name), notices, isWarning: true }
        : undefined;
    case 'not-swapped':
      return { summary: editText.notChanged(name), failures: [edit.cause], notices, results: [edit.keptAs] };
  }
}

/** Shows a change to the window's archive as a job. Yields nothing if it was cancelled or changed nothing. */
function runEdit(
  window: AppWindow,
  session: Session,
  summarise: Summarise,
  call: EditCall,
): Promise<JobOutcome | undefined> {
  const name = basename(window.archive.path);
  let again = call;
  let isSwapped = false;
  const send: CallOptions['send'] = (event, payload) => {
    isSwapped ||= event === 'edit:swapped';
    window.send(event, payload);
  };
  return window.board.run(
    {
      title: editText.changing(name),
      failed: editText.notChanged(name),
      retry: () => runEdit(window, session, summarise, again),
    },
    async ({ id, signal, onProgress, onConflict }) => {
      try {
        const edit = await call(session, { id, signal, onProgress, onConflict, send });
        if (edit.outcome === 'not-swapped') again = swapAgain;
        return outcomeOf(edit, name, summarise);
      } catch (error) {
        if (!isSwapped) throw error;
        return { summary: editText.changedButUnread(name), notices: [problemOf(error)], isWarning: true };
      }
    },
  );
}

/** Runs an edit of some rows as a job. Stale or foreign IDs are refused before the job is shown. */
export async function editRows(
  window: AppWindow,
  subject: Selection | EntryId,
  summarise: Summarise,
  call: EditCall,
): Promise<void> {
  const session = window.archive.sessionOf(subject);
  await session.call('nameSelection', typeof subject === 'string' ? { entries: [subject] } : subject);
  await runEdit(window, session, summarise, call);
}

function nextChange(board: JobBoard): Promise<void> {
  return new Promise((resolve) => {
    const stop = board.onChange(() => {
      stop();
      resolve();
    });
  });
}

/**
 * Updates an entry that was saved in another app. That can happen at any time, so it first waits for the
 * window's jobs.
 */
export async function updateEntry(
  window: AppWindow,
  path: string,
  file: string,
): Promise<JobOutcome | undefined> {
  const { session } = window.archive;
  while (window.board.isBusy) await nextChange(window.board);
  if (!session.isOpen) return undefined;
  return runEdit(window, session, editText.updated, (_, options) =>
    session.call('updateEntry', { path, file }, options),
  );
}
