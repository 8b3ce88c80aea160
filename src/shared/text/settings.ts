import type { Switch, Theme } from '../settings';
import { t, translated } from './translate';

const switches = translated((): Record<Switch, { readonly label: string; readonly hint?: string }> => ({
  showResult: { label: t('Show the result in the file manager') },
  trashAfterExtract: {
    label: t('Move the archive to the trash'),
    hint: t('Only if every file was extracted and verified.'),
  },
  extractOnDoubleClick: {
    label: t('Extract an archive when it is double-clicked'),
    hint: t('To browse one instead, open it from Valise’s File menu.'),
  },
  keepMacMetadata: {
    label: t('Keep __MACOSX folders and ._ files'),
    hint: t('Only the Finder on a Mac uses them. Applies to archives opened from now on.'),
  },
}));

const themes = translated((): Record<Theme, string> => ({
  system: t('System'),
  light: t('Light'),
  dark: t('Dark'),
}));

export const settingsText = translated(() => ({
  command: t('Settings…'),
  title: t('Settings'),
  done: t('Done'),
  switches,
  language: t('Language'),
  /** The choice of language that follows the system's. */
  systemLanguage: t('Same as the system'),
  /** Below the choice of language, in every language but English. */
  modelTranslated: t('This translation was made by a language model, and no native speaker has reviewed it.'),
  theme: t('Appearance'),
  themes,
  fileManager: t('File manager'),
  menus: t('Add Valise to the right-click menu'),
  menusHint: t('“Extract here”, “Extract to…” and “Compress…”, for your account.'),
  afterExtracting: t('After extracting from the file manager'),
  archives: t('Archives'),
  passwords: t('Saved passwords'),
  noPasswords: t(
    'No passwords are saved. If your system has a keyring, you can save a password when you enter it.',
  ),
  savedAt: (time: number) => t('Saved {time, date, medium}, {time, time, short}', { time }),
  forget: t('Forget'),
  forgetOne: (name: string) => t('Forget the password of “{name}”', { name }),
  forgetAll: t('Forget All'),
  failures: t('Errors'),
}));
