import { create } from 'zustand';
import { parentOf } from '../../../shared/entry-path';
import type { HistoryState } from '../../../shared/ipc/edit';
import { useBrowser, viewport } from '../../shell/browser/browser-store';
import { currentVisit, folderOf, load } from '../../shell/browser/load-listing';
import { scrollToRow } from '../../shell/browser/selection';
import { invoke, listen } from '../../shell/ipc';
import { isBusy, useArchive, useBoard } from '../../shell/main-state';

const NO_HISTORY: HistoryState = { canUndo: false, canRedo: false };
const POLL_INTERVAL_MS = 1000;

export const useHistory = create<HistoryState>(() => NO_HISTORY);

let watch: ReturnType<typeof setTimeout> | undefined;

/** Polls the undo history, which becomes invalid whenever another program changes the file. */
function pollSoon(): void {
  const own = setTimeout(() => {
    // During a job, Valise's own change to the file could be mistaken for another program's.
    if (isBusy(useBoard.getState())) return pollSoon();
    void invoke('edit:history', undefined)
      .catch(() => NO_HISTORY)
      .then((history) => watch === own && setHistory(history));
  }, POLL_INTERVAL_MS);
  clearTimeout(watch);
  watch = own;
}

function setHistory(history: HistoryState): void {
  useHistory.setState(history);
  clearTimeout(watch);
  watch = undefined;
  if (history.canUndo || history.canRedo) pollSoon();
}

/** Selects what a change made, if that is in the folder in view. */
async function selectMade(path: string | undefined): Promise<void> {
  const visit = currentVisit();
  if (path === undefined || !visit || parentOf(path) !== useBrowser.getState().listing?.path) return;
  await load(async (signal) => ({
    folder: await folderOf(visit, signal),
    select: path,
    near: viewport.topRow,
    scroll: 'stay',
  }));
  const { focus } = useBrowser.getState();
  if (focus !== undefined) scrollToRow(focus);
}

export function followEdits(): void {
  useArchive.subscribe(({ status }, before) => {
    if (status !== 'open') setHistory(NO_HISTORY);
    // A page that was reloaded finds its session with a history.
    else if (before.status !== 'open') pollSoon();
  });
  listen('edit:swapped', setHistory);
  listen('edit:done', ({ made }) => void selectMade(made[0]));
}
