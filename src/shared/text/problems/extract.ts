import { t } from '../translate';
import type { ProblemWording } from './wording';

export const extractProblems = {
  'skipped-taken': (detail) => ({
    reason: t(
      '{count, plural, one {Skipped # item whose name was taken.} other {Skipped # items whose names were taken.}}',
      { count: Number(detail) },
    ),
  }),
  'damaged-kept': (detail) => ({ reason: t('What could be read of it is in "{name}".', { name: detail }) }),
  'nothing-left': () => ({ reason: t('None of it could be read.') }),
  'archive-kept': () => ({
    reason: t('The archive was not moved to the trash, as not all of it was extracted.'),
  }),
  'empty-archive': () => ({ reason: t('It is empty.') }),
  'not-flushed': () => ({
    reason: t('The disk did not confirm that the files are stored.'),
    advice: t('Check them before you delete the archive.'),
  }),
} satisfies ProblemWording;
