import { t } from '../translate';
import type { ProblemWording } from './wording';

export const diskProblems = {
  'in-use': () => ({
    reason: t('This file is open in another program.'),
    advice: t('Close it there, then try again.'),
  }),
  'result-kept': (detail) => ({
    reason: t('It could not be moved into place, and has been kept as "{path}".', { path: detail }),
    advice: t('Move it from there yourself.'),
  }),
  'not-marked': () => ({
    reason: t('The archive was downloaded, and this disk cannot mark its files as downloaded.'),
    advice: t('The system will not warn you before it runs them.'),
  }),
} satisfies ProblemWording;
