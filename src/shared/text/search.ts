import { t, translated } from './translate';

export const searchText = translated(() => ({
  command: t('Search in Contents'),
  field: t('Text to find'),
  placeholder: t('Find text in every file, nested archives included'),
  matchCase: t('Match case'),
  regex: t('Regular expression'),
  start: t('Search'),
  stop: t('Stop'),
  close: t('Close the search'),
  results: t('Matches'),
  hint: t('Type what to find, then press Enter'),
  noMatches: (text: string) => t('No file contains “{text}”', { text }),
  searching: t('Searching…'),
  found: (lines: number, files: number) =>
    t('{lines, plural, one {# line} other {# lines}} in {files, plural, one {# file} other {# files}}', {
      lines,
      files,
    }),
  searched: (count: number) => t('{count, plural, one {# file} other {# files}} searched', { count }),
  stopped: t('Stopped'),
  stoppedAtLimit: t('Limit reached; there may be more matches'),
  skipped: (count: number) => t('{count, number} skipped', { count }),
}));
