import type { ProblemWording } from './wording';

export const desktopProblems = {
  'newer-store': () => ({
    reason: 'A newer Valise wrote this file, so the change lasts only until you quit.',
    advice: 'Update Valise to keep it.',
  }),
  'no-keyring': () => ({
    reason: 'There is no keyring to keep passwords in.',
    advice: 'Set up GNOME Keyring or KWallet, then start Valise again.',
  }),
  'not-trashed': () => ({
    reason: 'It could not be moved to the trash, so it is where it was.',
    advice: 'Its files were all extracted; delete it yourself if you like.',
  }),
  'nothing-staged': () => ({
    reason: 'It is a link or a device, which means nothing by itself.',
    advice: 'Take the file that it stands for, or a folder that holds both.',
  }),
  'no-app': (detail) => ({
    reason: `The system could not open it (${detail}).`,
    advice: 'Extract it, then choose an app for it in your file manager.',
  }),
} satisfies ProblemWording;
