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
