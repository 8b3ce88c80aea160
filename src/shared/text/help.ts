export const helpText = {
  guide: 'Valise Help',
  topics: 'Topics',
  shortcuts: 'Keyboard Shortcuts',
  about: 'About Valise',
  tagline: 'A fast archive manager that loses nothing',
  version: (version: string) => `Version ${version}`,
  electron: (version: string) => `Built on Electron ${version} and 7-Zip`,
  outdatedElectron: (version: string) =>
    `This copy runs on Electron ${version}, which no longer gets security fixes. Use an official release for archives that you do not trust.`,
  copyright:
    'Copyright © 2026 The Valise contributors. Valise is under the MIT licence; Valise Help lists the licences of its parts.',
  inTheList: 'In the list',
  listKeys: {
    extend: 'Extend the selection',
    toggle: 'Select or deselect the focused item',
    clear: 'Clear the selection',
    contextMenu: 'Show the context menu',
  },
};
