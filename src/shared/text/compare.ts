import type { EntryType } from '../entry';
import type { DifferenceSide } from '../inspection';
import { formatSize } from './format';
import { t, translated } from './translate';

const kinds = translated((): Readonly<Record<EntryType, string>> => ({
  file: t('File'),
  directory: t('Empty folder'),
  symlink: t('Link'),
  special: t('Device'),
}));

export const compareText = translated(() => ({
  withArchive: t('Compare with Archive…'),
  withFolder: t('Compare with Folder…'),
  pickTitle: t('Compare With'),
  pickButton: t('Compare'),
  title: (first: string, second: string) => t('“{first}” compared with “{second}”', { first, second }),
  close: t('Close the comparison'),
  ignoreTopFolders: t('Ignore top folders'),
  comparing: t('Comparing…'),
  differences: t('Differences'),
  changes: { added: t('Added'), removed: t('Removed'), changed: t('Changed') },
  counts: ({
    added,
    removed,
    changed,
    identical,
  }: Readonly<Record<'added' | 'removed' | 'changed' | 'identical', number>>) =>
    t(
      '{added, number} added · {removed, number} removed · {changed, number} changed · {identical, number} identical',
      { added, removed, changed, identical },
    ),
  firstOnly: (count: number) => t('The first {count, number} are listed', { count }),
  same: t('The contents are the same'),
  sameAsFarAsRead: t('No differences were found in the files that could be read'),
  side: (side: DifferenceSide | undefined) =>
    side ? (side.size === undefined ? kinds[side.type] : formatSize(side.size)) : t('Not present'),
  notText: t('This is not text, so there are no lines to compare'),
  nothingToShow: t('There is no text to show'),
  sameText: t('The text is the same; its encoding or line ends differ.'),
  beginningOnly: t('Only the beginning of this long text is compared here.'),
  allLines: t('Show unchanged lines too'),
  /** The $ stands for their number. */
  unchangedLines: t('$ unchanged lines'),
}));
