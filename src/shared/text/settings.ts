import type { Switch, Theme } from '../settings';
import { commonText } from './common';
import { formatDate } from './format';

const { quoted } = commonText;

const switches: Record<Switch, { readonly label: string; readonly hint?: string }> = {
  showResult: { label: 'Show the result in the file manager' },
  trashAfterExtract: {
    label: 'Move the archive to the trash',
    hint: 'Only if every file was extracted and verified.',
  },
  extractOnDoubleClick: {
    label: 'Extract an archive when it is double-clicked',
    hint: 'To browse one instead, open it from Valise’s File menu.',
  },
  keepMacMetadata: {
    label: 'Keep __MACOSX folders and ._ files',
    hint: 'Only the Finder on a Mac uses them. Applies to archives opened from now on.',
  },
};

const themes: Record<Theme, string> = { system: 'System', light: 'Light', dark: 'Dark' };

export const settingsText = {
  command: 'Settings…',
  title: 'Settings',
  done: 'Done',
  switches,
  theme: 'Appearance',
  themes,
  fileManager: 'File manager',
  menus: 'Add Valise to the right-click menu',
  menusHint: '“Extract here”, “Extract to…” and “Compress…”, for your account.',
  afterExtracting: 'After extracting from the file manager',
  archives: 'Archives',
  passwords: 'Saved passwords',
  noPasswords:
    'No passwords are saved. If your system has a keyring, you can save a password when you enter it.',
  savedAt: (time: number) => `Saved ${formatDate(time)}`,
  forget: 'Forget',
  forgetOne: (archiveName: string) => `Forget the password of ${quoted(archiveName)}`,
  forgetAll: 'Forget All',
  failures: 'Errors',
};
