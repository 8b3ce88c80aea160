const list = (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names);

/** What Valise shows in other programs: file managers, launchers and the terminal. */
export const fileManagerText = {
  genericName: 'Archive Manager',
  comment: 'Open, extract and create archives',
  keywords: ['zip', 'unzip', 'rar', '7z', 'tar', 'extract', 'compress'],
  archive: 'Archive',
  volume: 'Part of a split archive',
  extractHere: { label: 'Extract here', tip: 'Extract beside the archive with Valise' },
  extractTo: { label: 'Extract to…', tip: 'Extract into a folder you choose with Valise' },
  compress: { label: 'Compress…', tip: 'Pack into a new archive with Valise' },
  /** For menus that show no icon to tell Valise's entries from the file manager's own. */
  signed: (label: string) => `${label} (Valise)`,
  offer: (names: readonly string[]) =>
    `Add “Extract here” and “Compress…” to the right-click menu of ${list(names)}?`,
  acceptOffer: 'Add to Menu',
  adding: 'Adding the menu entries',
  notAdded: 'The menu entries could not be added',
  added: (names: readonly string[]) => `Added Valise to ${list(names)}.`,
  addedAfterRestart: (names: readonly string[]) => `The entries appear once you restart ${list(names)}.`,
  removed: (names: readonly string[]) => `Removed Valise from ${list(names)}.`,
  nothingToRemove: 'Valise has added no menu entries for this user.',
  restart: (names: readonly string[]) => `Restart ${list(names)} to see the change.`,
  applicationList: 'the list of applications',
};
