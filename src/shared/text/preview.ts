import { formatSize } from './format';
import { t, translated } from './translate';

export const previewText = translated(() => ({
  preview: t('Preview'),
  thumbnails: t('Thumbnails'),
  close: t('Close the preview'),
  contentsOf: (name: string) => t('Contents of “{name}”', { name }),
  severalSelected: (count: number) => t('{count, plural, one {# item} other {# items}} selected', { count }),
  asText: t('Show the source'),
  hex: t('Hex'),
  asHex: t('Show as hex'),
  encoding: t('Text encoding'),
  guessed: (encoding: string) => t('{encoding} (a guess)', { encoding }),
  guess: t('Guess'),
  wrap: t('Wrap lines'),
  beginningOnly: t('Only the beginning is shown.'),
  excerptOnly: t('Only the part around the match is shown.'),
  showMore: t('Show More'),
  empty: t('This file is empty'),
  linksTo: (target: string) => t('A link to “{target}”', { target }),
  locked: t('This file is encrypted'),
  unlock: t('Unlock…'),
  undecodable: t('This file is damaged, or of a kind that cannot be shown here'),
  pixels: (width: number, height: number) =>
    t('{width, number} × {height, number} pixels', { width, height }),
  page: (page: number, pages: number) => t('Page {page, number} of {pages, number}', { page, pages }),
  /** `compression` is a name such as gzip. What is shown is the file inside. */
  unpackedFrom: (compression: string) => t('Unpacked from {compression}', { compression }),
  tooLarge: t('This file is too large to show here'),
  ownPassword: t('This PDF has a password of its own. Open it in another app to read it.'),
  zoomIn: t('Zoom in'),
  zoomOut: t('Zoom out'),
  zoomLevel: (scale: number) => t('{scale, number, percent}', { scale }),
  fitWidth: t('Fit the width'),
  fitPage: t('Fit the whole page'),
}));

export const documentText = translated(() => ({
  noText: t('This document has no text'),
  slide: (number: number) => t('Slide {number, number}', { number }),
  chapter: (number: number) => t('Chapter {number, number}', { number }),
  asideTitles: {
    /** Of a slide. */
    notes: t('Speaker notes'),
    footnote: t('Footnotes'),
    comment: t('Comments'),
    /** The text at the top of each page of a document. */
    header: t('Page header'),
    /** The text at the bottom of each page of a document. */
    footer: t('Page footer'),
  },
  imageNotLoaded: t('A preview does not load pictures'),
  /** The tabs of a spreadsheet. */
  sheets: t('Sheets'),
  hiddenSheet: (name: string) => t('{name} (a hidden sheet)', { name }),
  emptySheet: t('This sheet is empty'),
  /** Names the area that shows the whole of a table's current cell. */
  cell: t('Contents of the cell'),
  comment: t('Comment'),
  aboveTable: t('Text above the table'),
  rows: (count: number) => t('{count, plural, one {# row} other {# rows}}', { count }),
  tooManyToCopy: t('These are too many cells to copy. Select fewer.'),
}));

export const viewerText = translated(() => ({
  /** A command: shows the selected file so that it fills the window. */
  open: t('View in Full Window'),
  viewer: t('Full-window view'),
  close: t('Close the full-window view (Esc)'),
  /** The page or picture before this one. */
  previous: t('Previous'),
  /** The page or picture after this one. */
  next: t('Next'),
  /** Which of an archive's pictures is shown. */
  position: (number: number, count: number) => t('{number, number} of {count, number}', { number, count }),
  isComic: t('This is a comic book.'),
  /** A button, in the imperative: begins reading a comic book. */
  read: t('Read'),
  noPictures: t('This archive has no pictures that can be shown.'),
}));

export const detailsText = translated(() => ({
  details: t('Details'),
  path: t('Path'),
  size: t('Size'),
  packedSize: t('Packed'),
  modified: t('Modified'),
  method: t('Method'),
  mode: t('Mode'),
  crc32: t('CRC-32'),
  sha256: t('SHA-256'),
  calculate: t('Calculate'),
  format: t('Format'),
  files: t('Files'),
  ratio: t('Ratio'),
  encrypted: t('Encrypted'),
  yes: t('Yes'),
  volumes: t('Volumes'),
  comment: t('Comment'),
  exactSize: (count: number) =>
    count < 1000
      ? formatSize(count)
      : t('{size} ({count, plural, one {# byte} other {# bytes}})', { size: formatSize(count), count }),
  ofOriginal: (ratio: number) => t('{ratio, number, percent} of the original size', { ratio }),
}));
