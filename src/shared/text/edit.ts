import { t, translated } from './translate';

export const editText = translated(() => ({
  addFiles: t('Add Files…'),
  addFolders: t('Add Folders…'),
  newFolder: t('New Folder…'),
  rename: t('Rename…'),
  move: t('Move To…'),
  delete: t('Delete'),
  undo: t('Undo Change'),
  redo: t('Redo Change'),
  cut: t('Cut'),
  paste: t('Paste'),
  pasteIntoFolder: t('Paste into Folder'),
  nothingToPaste: t('There are no files on the clipboard'),
  intoItself: t('A folder cannot be moved into itself'),
  name: t('Name'),
  newFolderTitle: t('New Folder'),
  newFolderName: t('New Folder'),
  create: t('Create'),
  renameTitle: (name: string) => t('Rename “{name}”', { name }),
  renameButton: t('Rename'),
  moveTitle: (count: number) => t('Move {count, plural, one {# item} other {# items}}', { count }),
  moveTarget: t('Destination folder'),
  moveButton: t('Move Here'),
  folders: t('Folders'),
  enclosing: t('Enclosing folder'),
  noFolders: t('No subfolders'),
  deleteTitle: (name: string | undefined, count: number) =>
    name === undefined
      ? t('Delete {count, plural, one {# item} other {# items}}?', { count })
      : t('Delete “{name}”?', { name }),
  deleteMessage: t('You can undo this until you close the archive.'),
  dropHint: (folder: string) => t('Drop to add to “{folder}”', { folder }),
  moveHint: (folder: string) => t('Drop to move to “{folder}”', { folder }),
  droppedArchives: (name: string, count: number) =>
    count === 1
      ? t('Open or add “{name}”?', { name })
      : t('Open or add {count, plural, one {# archive} other {# archives}}?', { count }),
  droppedArchivesMessage: (name: string) =>
    t('An archive can be opened in its own window, or added to “{name}”.', { name }),
  add: t('Add'),
  open: t('Open'),
  busy: t('You can change the archive once the current task has finished'),
  changing: (name: string) => t('Changing “{name}”', { name }),
  notChanged: (name: string) => t('“{name}” was not changed', { name }),
  changedButUnread: (name: string) => t('“{name}” was changed, but could not be opened again', { name }),
  added: (count: number) => t('Added {count, plural, one {# item} other {# items}}', { count }),
  updated: () => t('Updated the archive'),
  madeFolder: () => t('Created a folder'),
  deleted: (count: number) => t('Deleted {count, plural, one {# item} other {# items}}', { count }),
  renamed: () => t('Renamed 1 item'),
  moved: (count: number) => t('Moved {count, plural, one {# item} other {# items}}', { count }),
  undone: () => t('The change was undone'),
  redone: () => t('The change was redone'),
}));
