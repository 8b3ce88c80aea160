import { basename } from 'node:path';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/edit';
import type { AppWindow } from '../../app/app-window';
import type { JobOutcome } from '../../jobs/job';
import type { CallOptions, Session } from '../../session/session';
import type { EditOutcome } from './editing';

/** Shows a change to the window's archive as a job. Yields nothing if it was cancelled or changed nothing. */
function runEdit(
  window: AppWindow,
  summarise: (count: number) => string,
  call: (options: CallOptions) => Promise<EditOutcome | undefined>,
): Promise<JobOutcome | undefined> {
  const name = basename(window.archive.path);
  return window.board.run(
    { title: editText.changing(name), failed: editText.notChanged(name) },
    async ({ signal, onProgress, onConflict }) => {
      const outcome = await call({ signal, onProgress, onConflict, send: window.send });
      return outcome && { summary: summarise(outcome.count), notices: outcome.notices };
    },
  );
}

/** The same for a request about some rows. Stale or foreign IDs are refused before there is a job. */
export async function editRows(
  window: AppWindow,
  subject: Selection | EntryId,
  summarise: (count: number) => string,
  call: (session: Session, options: CallOptions) => Promise<EditOutcome | undefined>,
): Promise<void> {
  const session = window.archive.sessionOf(subject);
  await session.call('nameSelection', typeof subject === 'string' ? { entries: [subject] } : subject);
  await runEdit(window, summarise, (options) => call(session, options));
}

export function updateEntry(window: AppWindow, path: string, file: string): Promise<JobOutcome | undefined> {
  const { session } = window.archive;
  return runEdit(window, editText.updated, (options) => session.call('updateEntry', { path, file }, options));
}
