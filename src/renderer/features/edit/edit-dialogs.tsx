import { parentOf } from '../../../shared/entry-path';
import type { Listing, Row } from '../../../shared/ipc/browse';
import type { EntryId, Selection } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/edit';
import { onlySelectedRow, selectedCount, useBrowser } from '../../shell/browser/browser-store';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { attempt, closeDialog, showDialog } from '../../shell/shell';
import { MoveDialog } from './MoveDialog';
import { pendingMoveOf } from './moving';
import { NameDialog } from './NameDialog';

export function askForFolder({ archive, path, folder }: Listing): void {
  showDialog(
    <NameDialog
      title={editText.newFolderTitle}
      action={editText.create}
      root={archive.root}
      folder={path}
      initial={editText.newFolderName}
      stemLength={editText.newFolderName.length}
      onName={(name) => invoke('edit:new-folder', { folder, name })}
    />,
  );
}

export function askToRename({ archive }: Listing, row: Row): void {
  const dot = row.type === 'directory' ? -1 : row.name.lastIndexOf('.');
  showDialog(
    <NameDialog
      title={editText.renameTitle(row.name)}
      action={editText.renameButton}
      root={archive.root}
      folder={parentOf(row.path)}
      initial={row.name}
      own={row.id}
      stemLength={dot > 0 ? dot : row.name.length}
      onName={(name) => invoke('edit:rename', { row: row.id, name })}
    />,
  );
}

export function askToMove({ trail, folder, path }: Listing, selection: Selection): void {
  const { origin, rows } = pendingMoveOf(selection);
  const isMoving = (id: EntryId): boolean => rows.some((row) => row.id === id);
  // A folder from the tree may hold the one in view.
  const inside = trail.findIndex(({ id }) => isMoving(id));
  showDialog(
    <MoveDialog
      count={selectedCount(useBrowser.getState())}
      start={trail.slice(0, inside < 0 ? undefined : inside)}
      origin={origin === path ? folder : undefined}
      isMoving={isMoving}
      onMove={(folder) => invoke('edit:move', { selection, folder })}
    />,
  );
}

export function askToDelete(selection: Selection): void {
  const state = useBrowser.getState();
  const remove = (): void => {
    closeDialog();
    attempt(() => invoke('edit:delete', selection));
  };
  const title = editText.deleteTitle(onlySelectedRow(state)?.name, selectedCount(state));
  showDialog(
    <FormDialog dangerous title={title} action={editText.delete} onSubmit={remove}>
      <p>{editText.deleteMessage}</p>
    </FormDialog>,
  );
}
