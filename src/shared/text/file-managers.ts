import { formatList } from './format';
import { t, translated } from './translate';

/** What Valise shows in other programs: file managers and launchers. */
export const fileManagerText = translated(() => ({
  genericName: t('Archive Manager'),
  comment: t('Open, extract and create archives'),
  /** What people may type to find Valise in a launcher, with ; between the words. */
  keywords: t('zip;unzip;rar;7z;tar;extract;compress').split(';'),
  archive: t('Archive'),
  volume: t('Part of a split archive'),
  extractHere: { label: t('Extract here'), tip: t('Extract beside the archive with Valise') },
  extractTo: { label: t('Extract to…'), tip: t('Extract into a folder you choose with Valise') },
  compress: { label: t('Compress…'), tip: t('Pack into a new archive with Valise') },
  /** For menus that show no icon to tell Valise's entries from the file manager's own. */
  signed: (label: string) => `${label} (Valise)`,
  offer: (names: readonly string[]) =>
    t('Add “Extract here” and “Compress…” to the right-click menu of {programs}?', {
      programs: formatList(names),
    }),
  acceptOffer: t('Add to Menu'),
  adding: t('Adding the menu entries'),
  notAdded: t('The menu entries could not be added'),
  added: (names: readonly string[]) => t('Added Valise to {programs}.', { programs: formatList(names) }),
  addedAfterRestart: (names: readonly string[]) =>
    t('The entries appear once you restart {programs}.', { programs: formatList(names) }),
  restart: (names: readonly string[]) =>
    t('Restart {programs} to see the change.', { programs: formatList(names) }),
  applicationList: t('the list of applications'),
}));
