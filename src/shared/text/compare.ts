import type { EntryType } from '../entry';
import { commonText } from './common';
import { formatCount, formatSize } from './format';

const { quoted } = commonText;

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
  sameAsFarAsRead: 'No differences were found in the files that could be read',
  side: (side: { type: EntryType; size: number | undefined } | undefined) =>
    side ? (side.size === undefined ? KINDS[side.type] : formatSize(side.size)) : 'Not present',
  notText: 'This is not text, so there are no lines to compare',
  nothingToShow: 'There is no text to show',
  sameText: 'The text is the same; its encoding or line ends differ.',
  beginningOnly: 'Only the beginning of this long text is compared here.',
  allLines: 'Show unchanged lines too',
  unchangedLines: '$ unchanged lines',
};
