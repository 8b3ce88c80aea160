import { t, translated } from './translate';

export const helpText = translated(() => ({
  guide: t('Valise Help'),
  topics: t('Topics'),
  shortcuts: t('Keyboard Shortcuts'),
  about: t('About Valise'),
  tagline: t('A fast archive manager that loses nothing'),
  version: (version: string) => t('Version {version}', { version }),
  electron: (version: string) => t('Built on Electron {version} and 7-Zip', { version }),
  outdatedElectron: (version: string) =>
    t(
      'This copy runs on Electron {version}, which no longer gets security fixes. Use an official release for archives that you do not trust.',
      { version },
    ),
  copyright: t(
    'Copyright © 2026 The Valise contributors. Valise is under the MIT licence; Valise Help lists the licences of its parts.',
  ),
  inTheList: t('In the list'),
  listKeys: {
    extend: t('Extend the selection'),
    toggle: t('Select or deselect the focused item'),
    clear: t('Clear the selection'),
    contextMenu: t('Show the context menu'),
  },
}));
