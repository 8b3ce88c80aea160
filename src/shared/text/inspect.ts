import type { EntryType } from '../entry';
import { counted, formatCount, formatSize } from './format';
import { commonText } from './window';

const { files, items, quoted } = commonText;
const lines = (count: number): string => counted(count, 'line', 'lines');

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
  beginningOnly: 'This is only the beginning.',
  excerptOnly: 'This is only the part around the match.',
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

export const searchText = {
  command: 'Search in Contents',
  field: 'Text to find',
  placeholder: 'Find text in every file, nested archives included',
  matchCase: 'Match case',
  regex: 'Regular expression',
  start: 'Search',
  stop: 'Stop',
  close: 'Close the search',
  results: 'Matches',
  hint: 'Type what to find, then press Enter',
  noMatches: (text: string) => `No file contains ${quoted(text)}`,
  searching: 'Searching…',
  found: (lineCount: number, fileCount: number) => `${lines(lineCount)} in ${files(fileCount)}`,
  searched: (count: number) => `${files(count)} searched`,
  stopped: 'Stopped',
  stoppedAtLimit: 'Stopped here; there may be more',
  skipped: (count: number) => `${formatCount(count)} skipped`,
};

const KINDS: Readonly<Record<EntryType, string>> = {
  file: 'File',
  directory: 'Empty folder',
  symlink: 'Link',
  special: 'Device',
};

export const compareText = {
  withArchive: 'Compare with Archive…',
  withFolder: 'Compare with Folder…',
  pickTitle: 'Compare With',
  pickButton: 'Compare',
  title: (first: string, second: string) => `${quoted(first)} compared with ${quoted(second)}`,
  close: 'Close the comparison',
  ignoreTopFolders: 'Ignore top folders',
  comparing: 'Comparing…',
  differences: 'Differences',
  changes: { added: 'Added', removed: 'Removed', changed: 'Changed' },
  counts: (counts: Readonly<Record<'added' | 'removed' | 'changed' | 'identical', number>>) =>
    `${formatCount(counts.added)} added · ${formatCount(counts.removed)} removed · ` +
    `${formatCount(counts.changed)} changed · ${formatCount(counts.identical)} identical`,
  firstOnly: (count: number) => `The first ${formatCount(count)} are listed`,
  same: 'The contents are the same',
  sameAsFarAsRead: 'No differences in what could be read',
  side: (side: { type: EntryType; size: number | undefined } | undefined) =>
    side ? (side.size === undefined ? KINDS[side.type] : formatSize(side.size)) : 'Not there',
  notText: 'This is not text, so there are no lines to compare',
  nothingToShow: 'There is no text to show',
  sameText: 'The text is the same; its encoding or line ends differ.',
  beginningOnly: 'Only the beginning of this long text is compared here.',
  allLines: 'Show unchanged lines too',
  unchangedLines: '$ unchanged lines',
};
