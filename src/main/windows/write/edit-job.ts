import { basename } from 'node:path';
import { editText } from '../../../shared/text/writing';
import type { JobOutcome } from '../../sessions/job';
import type { CallOptions } from '../../sessions/session';
import type { EditOutcome } from '../../sessions/worker/editing';
import type { AppWindow } from '../app-window';

/** Shows a change to the window's archive as a job. Yields nothing if it was cancelled or changed nothing. */
export function runEdit(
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
