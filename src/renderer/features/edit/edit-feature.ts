import { FilePlus, FolderInput, FolderPlus, Pencil, Redo2, Trash2, Undo2 } from 'lucide-react';
import { editText } from '../../../shared/text/edit';
import { currentSelection, onlySelectedRow, useBrowser } from '../../shell/browser/browser-store';
import type { Feature, Command } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { isMac } from '../../shell/shortcuts';
import { clipboardCommands, followClipboard } from './clipboard';
import { dropHint, moveHeld, noteDragStart } from './dragging';
import { canEditNow, addTo } from './edit-actions';
import { followEdits, useHistory } from './edit-state';

const dialogs = (): Promise<typeof import('./edit-dialogs')> => import('./edit-dialogs');

/** None for an archive that cannot be changed. */
function commands(): Command[] {
  const state = useBrowser.getState();
  const { listing } = state;
  if (!listing || !listing.archive.isEditable) return [];
  const enabled = canEditNow(listing);
  const { canUndo, canRedo } = useHistory.getState();
  const selection = currentSelection();
  const row = onlySelectedRow(state);
  const add = (kind: 'files' | 'folders') => async () =>
    addTo(listing.folder, await invoke('window:choose-inputs', kind));
  return [
    ...clipboardCommands(listing),
    {
      id: 'undo-change',
      label: editText.undo,
      icon: Undo2,
      shortcuts: ['CmdOrCtrl+Z'],
      rowsOnly: true,
      menuBarOnly: !canUndo && !canRedo,
      enabled: enabled && canUndo,
      run: () => invoke('edit:undo', listing.archive.root),
    },
    {
      id: 'redo-change',
      label: editText.redo,
      icon: Redo2,
      shortcuts: isMac ? ['Cmd+Shift+Z'] : ['CmdOrCtrl+Shift+Z', 'CmdOrCtrl+Y'],
      rowsOnly: true,
      menuBarOnly: !canRedo,
      enabled: enabled && canRedo,
      run: () => invoke('edit:redo', listing.archive.root),
    },
    {
      id: 'add-files',
      label: editText.addFiles,
      icon: FilePlus,
      shortcuts: ['CmdOrCtrl+U'],
      enabled,
      run: add('files'),
    },
    {
      id: 'add-folders',
      label: editText.addFolders,
      enabled,
      run: add('folders'),
    },
    {
      id: 'new-folder',
      label: editText.newFolder,
      icon: FolderPlus,
      shortcuts: ['CmdOrCtrl+Shift+N'],
      enabled,
      run: async () => (await dialogs()).askForFolder(listing),
    },
    {
      id: 'rename',
      label: editText.rename,
      icon: Pencil,
      shortcuts: ['F2'],
      enabled: enabled && row !== undefined,
      run: async () => row && (await dialogs()).askToRename(listing, row),
    },
    {
      id: 'move',
      label: editText.move,
      icon: FolderInput,
      shortcuts: ['CmdOrCtrl+Shift+M'],
      enabled: enabled && selection !== undefined,
      run: async () => selection && (await dialogs()).askToMove(listing, selection),
    },
    {
      id: 'delete',
      label: editText.delete,
      icon: Trash2,
      shortcuts: isMac ? ['Cmd+Backspace', 'Delete'] : ['Delete'],
      rowsOnly: true,
      enabled: enabled && selection !== undefined,
      run: async () => selection && (await dialogs()).askToDelete(selection),
    },
  ];
}

export const editFeature: Feature = {
  start() {
    followEdits();
    followClipboard();
  },
  commands,
  watches: [useHistory],
  onDragStart: noteDragStart,
  onDropHeld: moveHeld,
  dropHint,
  dropsInto: (folder) => dropHint(folder) !== undefined,
  onDrop: async (paths, onto) => (await import('./drop')).onDrop(paths, onto),
};
