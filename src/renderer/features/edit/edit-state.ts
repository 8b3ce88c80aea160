import { create } from 'zustand';
import { parentOf } from '../../../shared/entry-path';
import type { ArchiveSummary } from '../../../shared/ipc/browse';
import { editableType } from '../../../shared/writing';
import { listen } from '../../app/ipc';
import { useArchive } from '../../app/main-state';
import { useBrowser, viewport } from '../browse/browser-store';
import { currentVisit, folderOf, load } from '../browse/load-listing';
import { scrollToRow } from '../browse/selection';

export const useUndo = create<{ readonly canUndo: boolean }>(() => ({ canUndo: false }));

export const isEditable = ({ type, volumes, depth, damage }: ArchiveSummary): boolean =>
  depth === 0 && damage.length === 0 && editableType(type, volumes.length) !== undefined;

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
  listen('write:edited', ({ made, canUndo }) => {
    useUndo.setState({ canUndo });
    void selectMade(made[0]);
  });
}
