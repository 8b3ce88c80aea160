import { t, translated } from './translate';

export const searchText = translated(() => ({
  command: t('Search in Contents'),
  field: t('Text to find'),
  placeholder: t('Find text in every file, nested archives included'),
  matchCase: t('Match case'),
  regex: t('Regular expression'),
  /** A switch. When it is off, these files count as binary, or as the zips that they are. */
  documents: t('Read PDF, Office and e-book files'),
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
  /** These say where in a document a match is. They stand in a narrow column, so keep them short. */
  page: (page: number) => t('Page {page, number}', { page }),
  /** For a document that does not record its pages. */
  paragraph: (paragraph: number) => t('Paragraph {paragraph, number}', { paragraph }),
  slide: (slide: number) => t('Slide {slide, number}', { slide }),
  chapter: (chapter: number) => t('Chapter {chapter, number}', { chapter }),
  /** A tag on a match, which names the part of a document that it is in. */
  asides: {
    /** The text at the top of every page of a document. */
    header: t('Page header'),
    /** The text at the bottom of every page of a document. */
    footer: t('Page footer'),
    footnote: t('Footnote'),
    comment: t('Comment'),
    notes: t('Speaker notes'),
  },
}));
