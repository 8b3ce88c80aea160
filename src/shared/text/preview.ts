import { commonText } from './common';
import { counted, formatCount, formatSize } from './format';

const { items, quoted } = commonText;

export const previewText = {
  preview: 'Preview',
  thumbnails: 'Thumbnails',
  close: 'Close the preview',
  contentsOf: (name: string) => `Contents of ${quoted(name)}`,
  severalSelected: (count: number) => `${items(count)} selected`,
  asText: 'Show the source',
  hex: 'Hex',
  asHex: 'Show as hex',
  encoding: 'Text encoding',
  guessed: (encoding: string) => `${encoding} (a guess)`,
  guess: 'Guess',
  wrap: 'Wrap lines',
  beginningOnly: 'Only the beginning is shown.',
  excerptOnly: 'Only the part around the match is shown.',
  showMore: 'Show More',
  empty: 'This file is empty',
  linksTo: (target: string) => `A link to ${quoted(target)}`,
  locked: 'This file is encrypted',
  unlock: 'Unlock…',
  undecodable: 'This file is damaged, or of a kind that cannot be shown here',
  pixels: (width: number, height: number) => `${formatCount(width)} × ${formatCount(height)} pixels`,
  page: (page: number, pages: number) => `Page ${formatCount(page)} of ${formatCount(pages)}`,
};

export const detailsText = {
  details: 'Details',
  path: 'Path',
  size: 'Size',
  packedSize: 'Packed',
  modified: 'Modified',
  method: 'Method',
  mode: 'Mode',
  crc32: 'CRC-32',
  sha256: 'SHA-256',
  calculate: 'Calculate',
  format: 'Format',
  files: 'Files',
  ratio: 'Ratio',
  encrypted: 'Encrypted',
  yes: 'Yes',
  volumes: 'Volumes',
  comment: 'Comment',
  exactSize: (bytes: number) =>
    bytes < 1000 ? formatSize(bytes) : `${formatSize(bytes)} (${counted(bytes, 'byte', 'bytes')})`,
  ofOriginal: (percent: string) => `${percent} of the original size`,
};
