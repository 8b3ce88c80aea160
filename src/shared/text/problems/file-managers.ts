import type { ProblemWording } from './wording';

export const fileManagerProblems = {
  'menu-file-taken': () => ({
    reason: 'Another file has the name of this menu entry, so the entry was not added.',
    advice: 'Rename that file and try again.',
  }),
  'menu-file-damaged': () => ({
    reason: 'Thunar’s list of custom actions could not be read, so it was not changed.',
    advice: 'Repair the file or move it away, and try again.',
  }),
  'no-display': () => ({
    reason: 'There is no display to open a window on.',
    advice: 'Commands such as “valise list” and “valise extract” need none; see “valise --help”.',
  }),
} satisfies ProblemWording;
