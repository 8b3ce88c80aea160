import { t } from '../translate';
import type { ProblemWording } from './wording';

export const appProblems = {
  'invalid-request': () => ({
    reason: t('Valise could not carry out this request.'),
    advice: t('Try again. If it keeps happening, please report it.'),
  }),
  'foreign-id': () => ({
    reason: t('That item belongs to another window.'),
    advice: t('Choose it again in this window.'),
  }),
  'stale-id': () => ({
    reason: t('The archive has changed since that item was chosen.'),
    advice: t('Choose it again.'),
  }),
  'session-failed': () => ({
    reason: t('Valise ran into an error while working on the archive.'),
    advice: t('If it keeps happening, please report it with the log from the Help menu.'),
  }),
  'not-trashed': () => ({
    reason: t('It could not be moved to the trash.'),
    advice: t('All of its files were extracted, so you can delete it.'),
  }),
} satisfies ProblemWording;
