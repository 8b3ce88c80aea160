import type { Settings } from '../settings';
import { formatCount, formatDate } from './format';
import { commonText, jobText } from './window';

const { quoted, files, items } = commonText;

/** One item by its name, several by their number. */
const subject = (name: string, count: number): string => (count === 1 ? quoted(name) : items(count));

export const quickExtractText = {
  extracting: (name: string, position: number, count: number) =>
    jobText.extracting(name) + (count > 1 ? ` (${formatCount(position)} of ${formatCount(count)})` : ''),
  extracted: (name: string) => `Extracted ${quoted(name)}`,
  incomplete: (name: string, count: number) => `${quoted(name)} has errors; ${files(count)} came out intact`,
  leftOut: (name: string, count: number) => `Extracted ${quoted(name)}, leaving out ${items(count)}`,
  empty: (name: string) => `${quoted(name)} is empty, so nothing was extracted`,
};

export const stagingText = {
  copy: 'Copy',
  preparing: (name: string, count: number) => `Preparing ${subject(name, count)}`,
  failed: {
    drag: (name: string, count: number) => `${subject(name, count)} could not be dragged`,
    copy: (name: string, count: number) => `${subject(name, count)} could not be copied`,
    open: (name: string) => `${quoted(name)} could not be opened`,
  },
  prepared: (name: string, count: number) => `Prepared ${subject(name, count)}`,
  copied: (name: string, count: number) => `Copied ${subject(name, count)}, ready to paste in a file manager`,
  releasedEarly: 'Not ready to drop yet. Drag again when it is, or extract straight to a folder.',
  readyToDrag: 'Ready. Drag it again to drop it.',
  programTitle: (name: string) => `${quoted(name)} is a program or script`,
  programMessage:
    'Opening it may run it, and it could then read or change your files. Go on only if you trust where the archive came from.',
  openAnyway: 'Open Anyway',
  rescueFolder: 'Valise edits',
};

const switches: Record<keyof Settings, { readonly label: string; readonly hint?: string }> = {
  showResult: { label: 'Show the result in the file manager' },
  trashAfterExtract: {
    label: 'Move the archive to the trash',
    hint: 'Only when every file came out verified and none was left out.',
  },
  extractOnDoubleClick: {
    label: 'Extract an archive when it is double-clicked',
    hint: 'To browse one instead, open it from Valise’s File menu.',
  },
  keepMacMetadata: {
    label: 'Keep __MACOSX folders',
    hint: 'Finder’s own data, of no use elsewhere. Applies to archives opened from now on.',
  },
};

export const settingsText = {
  command: 'Settings…',
  title: 'Settings',
  done: 'Done',
  switches,
  fileManager: 'File manager',
  menus: 'Add Valise to the right-click menu',
  menusHint: '“Extract here”, “Extract to…” and “Compress…”, for your account.',
  afterExtracting: 'After extracting from the file manager',
  archives: 'Archives',
  passwords: 'Saved passwords',
  noPasswords:
    'None. Where the system has a keyring, Valise offers to remember a password when it asks for one.',
  savedAt: (time: number) => `Saved ${formatDate(time)}`,
  forget: 'Forget',
  forgetOne: (archiveName: string) => `Forget the password of ${quoted(archiveName)}`,
  forgetAll: 'Forget All',
  failures: 'Errors',
};
