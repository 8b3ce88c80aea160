import { t, translated } from './translate';

export const quickExtractText = translated(() => ({
  extracting: (name: string, position: number, count: number) =>
    count === 1
      ? t('Extracting “{name}”', { name })
      : t('Extracting “{name}” ({position, number} of {count, number})', { name, position, count }),
  extractedAll: (count: number) =>
    t('Extracted {count, plural, one {# archive} other {# archives}}', { count }),
  extractedSome: (whole: number, count: number) =>
    t('{whole, number} of {count, plural, one {# archive} other {# archives}} extracted in full', {
      whole,
      count,
    }),
  notStarted: t('The archives were not extracted'),
}));
