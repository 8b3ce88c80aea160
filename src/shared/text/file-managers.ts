import { formatList } from './format';
import { t, translated } from './translate';

/** About adding Valise to the menus of file managers. */
export const fileManagerText = translated(() => ({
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
