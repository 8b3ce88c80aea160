import { parentOf } from '../../../shared/entry-path';
import type { Listing, Row } from '../../../shared/ipc/browse';
import type { Selection } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/edit';
import { onlySelectedRow, selectedCount, useBrowser } from '../../shell/browser/browser-store';
import { FormDialog } from '../../shell/FormDialog';
import { invoke } from '../../shell/ipc';
import { attempt, closeDialog, showDialog } from '../../shell/shell';
import { MoveDialog } from './MoveDialog';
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

export function askToMove({ trail, folder, filter }: Listing, selection: Selection): void {
  const state = useBrowser.getState();
  const isSelected = (at: number): boolean => state.selected.some(([start, end]) => at >= start && at < end);
  const moving = new Set([...state.rows].flatMap(([at, row]) => (isSelected(at) ? [row.id] : [])));
  showDialog(
    <MoveDialog
      count={selectedCount(state)}
      start={trail}
      origin={filter === '' ? folder : undefined}
      isMoving={(id) => moving.has(id)}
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
