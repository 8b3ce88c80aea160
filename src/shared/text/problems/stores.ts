import type { ProblemWording } from './wording';

export const storeProblems = {
  'newer-store': () => ({
    reason: 'A newer Valise wrote this file, so the change will be lost when you quit.',
    advice: 'Update Valise to keep it.',
  }),
  'no-keyring': () => ({
    reason: 'There is no keyring to keep passwords in.',
    advice: 'Set up GNOME Keyring or KWallet, then start Valise again.',
  }),
} satisfies ProblemWording;
