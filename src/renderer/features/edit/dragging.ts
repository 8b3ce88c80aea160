import type { Selection } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/edit';
import { useBrowser } from '../../shell/browser/browser-store';
import { folderAtEnd } from '../../shell/browser/drop-folders';
import { ownDrag } from '../../shell/drag';
import type { DropFolder } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { isBusy, useArchive, useBoard } from '../../shell/main-state';
import { showAlert } from '../../shell/shell';
import { canMoveInto, pendingMoveOf, type PendingMove } from './moving';

/** Where files go that are dropped on `onto`, or beside any folder. Nothing if that cannot be changed. */
export function destinationOf(onto: DropFolder | undefined): DropFolder | undefined {
  const archive = useArchive.getState();
  const folder = onto ?? folderAtEnd(useBrowser.getState().listing?.trail ?? []);
  return archive.status === 'open' && archive.summary.isEditable && folder?.path !== undefined
    ? folder
    : undefined;
}

/** Dragged rows move only when they are let go on a folder, and never out of a nested archive. */
export const movesInto = (moving: PendingMove, onto: DropFolder | undefined): onto is DropFolder =>
  onto !== undefined &&
  useBrowser.getState().listing?.archive.isEditable === true &&
  canMoveInto(moving, onto);

export function dropHint(onto: DropFolder | undefined): string | undefined {
  const dragged = ownDrag();
  if (dragged) return movesInto(pendingMoveOf(dragged), onto) ? editText.moveHint(onto.name) : undefined;
  const folder = destinationOf(onto);
  return folder && editText.dropHint(folder.name);
}

let wasBusyAtDragStart = false;

export function noteDragStart(): void {
  wasBusyAtDragStart = isBusy(useBoard.getState());
}

/**
 * Moves dropped rows. Unless a job ran when the drag began, the only one now is the drag's own preparation,
 * so this waits for it to end.
 */
export async function moveHeld(selection: Selection, onto: DropFolder): Promise<void> {
  if (wasBusyAtDragStart) return showAlert({ title: editText.busy });
  while (isBusy(useBoard.getState())) {
    const { promise: changed, resolve } = Promise.withResolvers<unknown>();
    await changed.finally(useBoard.subscribe(resolve));
  }
  return invoke('edit:move', { selection, folder: onto.id });
}
