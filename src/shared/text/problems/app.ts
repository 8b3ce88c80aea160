import type { ProblemWording } from './wording';

export const appProblems = {
  'invalid-request': () => ({
    reason: 'Valise could not carry out this request.',
    advice: 'Try again. If it keeps happening, please report it.',
  }),
  'foreign-id': () => ({
    reason: 'That item belongs to another window.',
    advice: 'Choose it again in this window.',
  }),
  'stale-id': () => ({
    reason: 'The archive has changed since that item was chosen.',
    advice: 'Choose it again.',
  }),
  'session-failed': () => ({
    reason: 'Valise ran into an error while working on the archive.',
    advice: 'If it keeps happening, please report it with the log from the Help menu.',
  }),
  'not-trashed': () => ({
    reason: 'It could not be moved to the trash.',
    advice: 'All of its files were extracted, so you can delete it.',
  }),
} satisfies ProblemWording;
