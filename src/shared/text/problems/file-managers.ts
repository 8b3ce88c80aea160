import { t } from '../translate';
import type { ProblemWording } from './wording';

export const fileManagerProblems = {
  'menu-file-taken': () => ({
    reason: t('Another file has the name of this menu entry, so the entry was not added.'),
    advice: t('Rename that file and try again.'),
  }),
  'menu-file-damaged': () => ({
    reason: t('Thunar’s list of custom actions could not be read, so it was not changed.'),
    advice: t('Repair the file or move it away, and try again.'),
  }),
  'no-display': () => ({
    reason: t('There is no display to open a window on.'),
    advice: t('Commands such as “valise list” and “valise extract” need none; see “valise --help”.'),
  }),
} satisfies ProblemWording;
