import type { Row } from '../../../shared/ipc/browse';
import type { PickedPath } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/edit';
import { useBrowser } from '../../shell/browser/browser-store';
import { ChoiceDialog } from '../../shell/ChoiceDialog';
import { invoke } from '../../shell/ipc';
import { showAlert, showDialog } from '../../shell/shell';
import { addTo, canEditNow } from './edit-actions';

/** Adds dropped files to the archive in view. Dropped archives may be meant to be opened, so that is asked. */
export async function onDrop(paths: readonly PickedPath[], onto: Row | undefined): Promise<boolean> {
  const { listing } = useBrowser.getState();
  if (!listing || !listing.archive.isEditable) return false;
  const ids = paths.map(({ id }) => id);
  const add = (): unknown =>
    canEditNow(listing)
      ? addTo(onto?.type === 'directory' ? onto.id : listing.folder, paths)
      : showAlert({ title: editText.busy });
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
