import type { ProblemWording } from './wording';

export const appProblems = {
  'invalid-request': () => ({
    reason: 'The window made a request that Valise does not accept.',
    advice: 'Try again, and report it if it happens again.',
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
    reason: 'Work on the archive stopped unexpectedly.',
    advice: 'If it happens again, Help > Show Log has details for a report.',
  }),
  'not-trashed': () => ({
    reason: 'It could not be moved to the trash, so it is where it was.',
    advice: 'Its files were all extracted; delete it yourself if you like.',
  }),
} satisfies ProblemWording;
