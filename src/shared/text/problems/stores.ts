import { t } from '../translate';
import type { ProblemWording } from './wording';

export const storeProblems = {
  'newer-store': () => ({
    reason: t('A newer Valise wrote this file, so the change will be lost when you quit.'),
    advice: t('Update Valise to keep it.'),
  }),
  'no-keyring': () => ({
    reason: t('There is no keyring to keep passwords in.'),
    advice: t('Set up GNOME Keyring or KWallet, then start Valise again.'),
  }),
} satisfies ProblemWording;
