import { formatSize } from '../format';
import { t } from '../translate';
import type { ProblemWording } from './wording';

export const inspectProblems = {
  'nested-too-deep': (detail) => ({
    reason: t('It is nested more than {limit, number} archives deep.', { limit: Number(detail) }),
    advice: t('Extract it, then open it by itself.'),
  }),
  'nested-too-large': (detail) => ({
    reason: t('It is an archive of more than {size}, too large to search while it is inside another.', {
      size: formatSize(Number(detail)),
    }),
    advice: t('Extract it, then open it by itself.'),
  }),
  'too-large-to-preview': () => ({
    reason: t('What this compressed file holds is too large to preview.'),
    advice: t('Extract it, then open it by itself.'),
  }),
  'bad-expression': (detail) => ({
    reason: detail
      ? t('The regular expression is not valid: {detail}.', { detail })
      : t('The regular expression is not valid.'),
    advice: t('Correct it, or search for plain text.'),
  }),
  'several-lines': () => ({
    reason: t('The text to find has a line break, and a search looks at one line at a time.'),
    advice: t('Search for one of its lines.'),
  }),
  'skipped-binary': () => ({ reason: t('It is not text, so it was not searched.') }),
  'more-skipped-binary': (detail) => ({
    reason: t(
      '{count, plural, one {# more is not text, and was not searched.} other {# more are not text, and were not searched.}}',
      { count: Number(detail) },
    ),
  }),
  'line-too-long': (detail) => ({
    reason: t('It has a line of more than {size}, which was searched in pieces.', {
      size: formatSize(Number(detail)),
    }),
    advice: t('A match that spans two pieces is not found.'),
  }),
  'document-no-text': () => ({
    reason: t('The document has no text to search. It may be a scan, which holds only pictures of text.'),
  }),
  'document-locked': () => ({
    reason: t('The document is protected by a password or by DRM.'),
    advice: t('Open it in its own program.'),
  }),
  'document-broken': () => ({
    reason: t('The document is damaged, and could not be read in full.'),
    advice: t('Its own program may be able to repair it.'),
  }),
  'document-too-large': () => ({
    reason: t('The document is too large for Valise to read.'),
    advice: t('Open it in its own program.'),
  }),
  'document-too-slow': (detail) => ({
    reason: t(
      '{seconds, plural, one {The document could not be read in # second.} other {The document could not be read in # seconds.}}',
      { seconds: Number(detail) },
    ),
    advice: t('Open it in its own program.'),
  }),
  'guessed-text-encoding': (detail) => ({
    reason: t('The encoding of the text is unknown; {encoding} is a guess.', { encoding: detail }),
    advice: t('If it looks wrong, choose another encoding.'),
  }),
  'compared-inside': (detail) => ({
    reason: t('Paths are compared from inside its top folder, "{folder}".', { folder: detail }),
  }),
} satisfies ProblemWording;
