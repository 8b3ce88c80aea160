import type { ProblemWording } from './wording';

export const handOverProblems = {
  'nothing-staged': () => ({
    reason: 'A link or a device cannot be taken out on its own.',
    advice: 'Choose the file it points to, or a folder that contains both.',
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
