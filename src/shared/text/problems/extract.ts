import { commonText } from '../common';
import type { ProblemWording } from './wording';

export const extractProblems = {
  'skipped-taken': (detail) => ({
    reason:
      Number(detail) === 1
        ? 'Skipped 1 item whose name was taken.'
        : `Skipped ${commonText.items(Number(detail))} whose names were taken.`,
  }),
  'damaged-kept': (detail) => ({ reason: `What could be read of it is in "${detail}".` }),
  'nothing-left': () => ({ reason: 'None of it could be read.' }),
  'archive-kept': () => ({
    reason: 'The archive was not moved to the trash, as not all of it was extracted.',
  }),
  'empty-archive': () => ({ reason: 'It is empty.' }),
  'not-flushed': () => ({
    reason: 'The disk did not confirm that the files are stored.',
    advice: 'Check them before you delete the archive.',
  }),
} satisfies ProblemWording;
