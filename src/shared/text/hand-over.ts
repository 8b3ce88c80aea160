import { commonText } from './common';
import { formatCount } from './format';

const { files, items, quoted } = commonText;

/** One item by its name, several by their number. */
const subject = (name: string, count: number): string => (count === 1 ? quoted(name) : items(count));

export const handOverText = {
  copy: 'Copy',
  preparing: (name: string, count: number) => `Preparing ${subject(name, count)}`,
  failed: {
    drag: (name: string, count: number) => `${subject(name, count)} could not be dragged`,
    copy: (name: string, count: number) => `${subject(name, count)} could not be copied`,
    paste: (name: string, count: number) => `${subject(name, count)} could not be pasted`,
    open: (name: string) => `${quoted(name)} could not be opened`,
  },
  prepared: (name: string, count: number) => `Prepared ${subject(name, count)}`,
  copied: (name: string, count: number) => `Copied ${subject(name, count)}, ready to paste in a file manager`,
  releasedEarly: 'Not ready to drop yet. Drag again when it is, or extract straight to a folder.',
  readyToDrag: 'Ready. Drag it again to drop it.',
  noDragOnWayland:
    'On Wayland, this version of Valise cannot drop files into other apps. Copy and paste them, or extract them to a folder.',
  andMore: (count: number) => `and ${formatCount(count)} more`,
  notReadable: (name: string) =>
    `Another app could not get everything that it asked for from ${quoted(name)}`,
  readDifferently: (name: string) => `Some items from ${quoted(name)} were left out or renamed`,
  openWith: 'Open With…',
  openWithTitle: (name: string) => `Open ${quoted(name)} With`,
  apps: 'Apps',
  otherApp: 'Another app…',
  chooseApp: 'Choose an App',
  open: 'Open',
  programTitle: (name: string) => `${quoted(name)} is a program or script`,
  programMessage:
    'Opening it may run it, and it could then read or change your files. Continue only if you trust where the archive came from.',
  openAnyway: 'Open Anyway',
  rescueFolder: 'Valise edits',
};

const places = (paths: readonly string[]): string => paths.map(quoted).join(', ');

/** About saves that other apps make to the files that they were given. */
export const saveText = {
  saved: (name: string, count: number) =>
    count === 1 ? `${quoted(name)} was changed` : `${files(count)} were changed`,
  savedMessage: (archive: string, count: number) =>
    count === 1
      ? `Update it in ${quoted(archive)}? If you do not, your version is kept as a separate file.`
      : `Update them in ${quoted(archive)}? If you do not, your versions are kept as separate files.`,
  update: 'Update Archive',
  keepSeparately: 'Keep Separately',
  keeping: (name: string, count: number) =>
    count === 1 ? `Keeping your version of ${quoted(name)}` : `Keeping your versions of ${files(count)}`,
  kept: (name: string, count: number) =>
    count === 1
      ? `Your version is kept as ${quoted(name)}`
      : `Your versions of ${files(count)} are kept separately`,
  notKept: (name: string, count: number) =>
    count === 1
      ? `Your version of ${quoted(name)} could not be kept; save it elsewhere`
      : `Your versions of ${files(count)} could not all be kept; save them elsewhere`,
  editedTag: ' (edited)',
  openElsewhere: (name: string) => `${quoted(name)} may still be open in another app`,
  severalOpenElsewhere: 'Files from this archive may still be open in other apps',
  closeMessage: (folder: string) =>
    `Save your changes there first. Once the archive is closed they can no longer go into it, and are kept in ${quoted(folder)}.`,
  closeDecryptedMessage: (folder: string) =>
    `Save your changes there first. Once the archive is closed they can no longer go into it, and are kept without encryption in ${quoted(folder)}.`,
  closeAnyway: 'Close Anyway',
  rescued: (name: string, count: number) =>
    count === 1 ? `Your changes to ${quoted(name)} were kept` : `Your changes to ${files(count)} were kept`,
  rescuedMessage: (paths: readonly string[]) =>
    `The archive was closed before they could go into it. You will find them in ${places(paths)}.`,
  rescuedDecryptedMessage: (paths: readonly string[]) =>
    `The archive was closed before they could go into it. You will find them in ${places(paths)}. Unlike the archive, they are not encrypted.`,
};
