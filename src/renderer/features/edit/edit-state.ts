import { create } from 'zustand';
import { parentOf } from '../../../shared/entry-path';
import { useBrowser, viewport } from '../../shell/browser/browser-store';
import { currentVisit, folderOf, load } from '../../shell/browser/load-listing';
import { scrollToRow } from '../../shell/browser/selection';
import { listen } from '../../shell/ipc';
import { useArchive } from '../../shell/main-state';

export const useUndo = create<{ readonly canUndo: boolean }>(() => ({ canUndo: false }));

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
  useArchive.subscribe(({ status }) => status === 'open' || useUndo.setState({ canUndo: false }));
  listen('edit:done', ({ made, canUndo }) => {
    useUndo.setState({ canUndo });
    void selectMade(made[0]);
  });
}
