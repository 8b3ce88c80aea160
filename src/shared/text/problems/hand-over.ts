import type { ProblemWording } from './wording';

export const handOverProblems = {
  'nothing-staged': () => ({
    reason: 'It is a link or a device, which means nothing by itself.',
    advice: 'Take the file that it stands for, or a folder that holds both.',
  }),
  'no-app': (detail) => ({
    reason: `The system could not open it (${detail}).`,
    advice: 'Extract it, then choose an app for it in your file manager.',
  }),
  'edit-kept': () => ({ reason: 'The archive was not updated, so your changes are only in this file.' }),
  'edit-kept-decrypted': () => ({
    reason:
      'The archive was not updated, so your changes are only in this file. Unlike the archive, it is not encrypted.',
  }),
} satisfies ProblemWording;
