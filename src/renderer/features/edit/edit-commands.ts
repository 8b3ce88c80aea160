import { FilePlus, FolderInput, FolderPlus, Pencil, Trash2, Undo2 } from 'lucide-react';
import type { Listing } from '../../../shared/ipc/browse';
import type { EntryId, PickedPath } from '../../../shared/ipc/ids';
import { editText } from '../../../shared/text/writing';
import type { Command } from '../../app/feature';
import { invoke } from '../../app/ipc';
import { isBusy, useBoard } from '../../app/main-state';
import { useShell } from '../../app/shell';
import { isMac } from '../../app/shortcuts';
import { currentSelection, onlySelectedRow, useBrowser } from '../browse/browser-store';
import { isEditable, useUndo } from './edit-state';

export async function addTo(folder: EntryId, paths: readonly PickedPath[]): Promise<void> {
  if (paths.length > 0) await invoke('write:add', { folder, inputs: paths.map(({ id }) => id) });
}

const dialogs = (): Promise<typeof import('./edit-dialogs')> => import('./edit-dialogs');

/** Other jobs read the archive, and a change would close it under them. */
export const canEditNow = ({ archive }: Listing): boolean =>
  archive.scanning === undefined && !isBusy(useBoard.getState()) && !useShell.getState().view;

/** None for an archive that cannot be changed. */
export function editCommands(): Command[] {
  const state = useBrowser.getState();
  const { listing } = state;
  if (!listing || !isEditable(listing.archive)) return [];
  const enabled = canEditNow(listing);
  const { canUndo } = useUndo.getState();
  const selection = currentSelection();
  const row = onlySelectedRow(state);
  const onBackground = selection ? {} : { context: 40 };
  const add = (kind: 'files' | 'folders') => async () =>
    addTo(listing.folder, await invoke('write:choose-inputs', kind));
  return [
    {
      id: 'undo-change',
      label: editText.undo,
      icon: Undo2,
      shortcuts: ['CmdOrCtrl+Z'],
      rowsOnly: true,
      menu: ['edit', 1],
      ...onBackground,
      ...(canUndo && { toolbar: 35 }),
      enabled: enabled && canUndo,
      run: () => invoke('write:undo', listing.archive.root),
    },
    {
      id: 'add-files',
      label: editText.addFiles,
      icon: FilePlus,
      shortcuts: ['CmdOrCtrl+U'],
      menu: ['archive', 30],
      toolbar: 30,
      ...onBackground,
      enabled,
      run: add('files'),
    },
    {
      id: 'add-folders',
      label: editText.addFolders,
      menu: ['archive', 30],
      ...onBackground,
      enabled,
      run: add('folders'),
    },
    {
      id: 'new-folder',
      label: editText.newFolder,
      icon: FolderPlus,
      shortcuts: ['CmdOrCtrl+Shift+N'],
      menu: ['archive', 30],
      context: 40,
      enabled,
      run: async () => (await dialogs()).askForFolder(listing),
    },
    {
      id: 'rename',
      label: editText.rename,
      icon: Pencil,
      shortcuts: ['F2'],
      menu: ['edit', 15],
      context: 35,
      enabled: enabled && row !== undefined,
      run: async () => row && (await dialogs()).askToRename(listing, row),
    },
    {
      id: 'move',
      label: editText.move,
      icon: FolderInput,
      shortcuts: ['CmdOrCtrl+Shift+M'],
      menu: ['edit', 15],
      context: 35,
      enabled: enabled && selection !== undefined,
      run: async () => selection && (await dialogs()).askToMove(listing, selection),
    },
    {
      id: 'delete',
      label: editText.delete,
      icon: Trash2,
      shortcuts: isMac ? ['Cmd+Backspace', 'Delete'] : ['Delete'],
      rowsOnly: true,
      menu: ['edit', 15],
      context: 35,
      enabled: enabled && selection !== undefined,
      run: async () => selection && (await dialogs()).askToDelete(selection),
    },
  ];
}
