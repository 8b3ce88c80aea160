import type { ProblemWording } from './wording';

export const diskProblems = {
  'in-use': () => ({
    reason: 'This file is open in another program.',
    advice: 'Close it there, then try again.',
  }),
  'result-kept': (detail) => ({
    reason: `It could not be moved into place, and has been kept as "${detail}".`,
    advice: 'Move it from there yourself.',
  }),
  'not-marked': () => ({
    reason: 'The archive was downloaded, and this disk cannot mark its files as downloaded.',
    advice: 'The system will not warn you before it runs them.',
  }),
} satisfies ProblemWording;
