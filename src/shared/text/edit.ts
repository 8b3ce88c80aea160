import { commonText } from './common';

const { archives, items, quoted } = commonText;

export const editText = {
  addFiles: 'Add Files…',
  addFolders: 'Add Folders…',
  newFolder: 'New Folder…',
  rename: 'Rename…',
  move: 'Move To…',
  delete: 'Delete',
  undo: 'Undo Change',
  redo: 'Redo Change',
  name: 'Name',
  newFolderTitle: 'New Folder',
  newFolderName: 'New Folder',
  create: 'Create',
  renameTitle: (name: string) => `Rename ${quoted(name)}`,
  renameButton: 'Rename',
  moveTitle: (count: number) => `Move ${items(count)}`,
  moveTarget: 'Destination folder',
  moveButton: 'Move Here',
  folders: 'Folders',
  enclosing: 'Enclosing folder',
  noFolders: 'No subfolders',
  deleteTitle: (name: string | undefined, count: number) =>
    `Delete ${name === undefined ? items(count) : quoted(name)}?`,
  deleteMessage: 'You can undo this until you close the archive.',
  dropHint: (folder: string) => `Drop to add to ${quoted(folder)}`,
  droppedArchives: (name: string, count: number) =>
    `Open or add ${count === 1 ? quoted(name) : archives(count)}?`,
  droppedArchivesMessage: (name: string) =>
    `An archive can be opened in its own window, or added to ${quoted(name)}.`,
  add: 'Add',
  open: 'Open',
  busy: 'You can add files once the current task has finished',
  changing: (name: string) => `Changing ${quoted(name)}`,
  notChanged: (name: string) => `${quoted(name)} was not changed`,
  changedButUnread: (name: string) => `${quoted(name)} was changed, but could not be opened again`,
  added: (count: number) => `Added ${items(count)}`,
  updated: () => 'Updated the archive',
  madeFolder: () => 'Created a folder',
  deleted: (count: number) => `Deleted ${items(count)}`,
  renamed: () => 'Renamed 1 item',
  moved: (count: number) => `Moved ${items(count)}`,
  undone: () => 'The change was undone',
  redone: () => 'The change was redone',
  editedTag: ' (edited)',
};
