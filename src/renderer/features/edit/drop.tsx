import type { PickedPath } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/edit';
import { useBrowser } from '../../shell/browser/browser-store';
import { ChoiceDialog } from '../../shell/ChoiceDialog';
import type { DropFolder } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { showAlert, showDialog } from '../../shell/shell';
import { destinationOf, movesInto } from './dragging';
import { addTo, canEditNow } from './edit-actions';
import { pendingMoveOf } from './moving';

/**
 * Moves the window's own rows, and adds any other files to the archive. Dropped archives may be meant to
 * be opened, so that is asked.
 */
export async function onDrop(paths: readonly PickedPath[], onto: DropFolder | undefined): Promise<boolean> {
  const { listing } = useBrowser.getState();
  if (!listing) return false;
  const ids = paths.map(({ id }) => id);
  const ifIdle = (change: () => unknown): unknown =>
    canEditNow(listing) ? change() : showAlert({ title: editText.busy });
  const selection = await invoke('hand-over:own-drop', ids);
  if (selection) {
    if (movesInto(pendingMoveOf(selection), onto))
      await ifIdle(() => invoke('edit:move', { selection, folder: onto.id }));
    return true;
  }
  const folder = destinationOf(onto);
  if (!folder) return false;
  const add = (): unknown => ifIdle(() => addTo(folder.id, paths));
  if (!(await invoke('window:are-archives', ids))) await add();
  else {
    showDialog(
      <ChoiceDialog
        title={editText.droppedArchives(paths[0]?.name ?? '', paths.length)}
        message={editText.droppedArchivesMessage(listing.archive.name)}
        other={[editText.add, add]}
        usual={[editText.open, () => invoke('window:open', ids)]}
      />,
    );
  }
  return true;
}
