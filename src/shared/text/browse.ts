import { commonText } from './common';
import { formatSize, counted, formatCount } from './format';

const { files, items, quoted } = commonText;

export const browseCommandText = {
  selectAll: 'Select All',
  invertSelection: 'Invert Selection',
  filter: 'Filter by Name',
  folderTree: 'Folder Tree',
  sortBy: (column: string) => `Sort by ${column}`,
  back: 'Back',
  forward: 'Forward',
  up: 'Enclosing Folder',
  openRow: 'Open',
  openAsArchive: 'Open as Archive',
  showInFolder: 'Go to Its Folder',
};

export const browseText = {
  entries: 'Entries',
  folders: 'Folders',
  location: 'Location',
  hiddenCrumbs: 'Enclosing folders',
  filter: 'Filter by name',
  clearFilter: 'Clear the filter',
  columns: { name: 'Name', size: 'Size', packedSize: 'Packed', modified: 'Modified' },
  resize: (what: string) => `Resize ${what}`,
  encrypted: 'Encrypted',
  emptyArchive: 'This archive is empty',
  emptyFolder: 'This folder is empty',
  noMatches: (filter: string) => `No name contains ${quoted(filter)}`,
  total: (count: number, size: number) => `${items(count)}, ${formatSize(size)}`,
  matches: (count: number) => `${counted(count, 'match', 'matches')} in the whole archive`,
  selected: (count: number, of: number, size: number | undefined) =>
    `${formatCount(count)} of ${formatCount(of)} selected${size === undefined ? '' : `, ${formatSize(size)}`}`,
  reading: (count: number) => `Reading… ${files(count)} so far`,
  archiveTotal: (label: string, count: number, packedSize: number) =>
    `${label} · ${files(count)} · ${formatSize(packedSize)} packed`,
  guessedEncoding: (encoding: string) =>
    `These names do not state their encoding. ${encoding} is a guess; if they look wrong, choose another.`,
  chosenEncoding: (encoding: string) => `Names are read as ${encoding}.`,
  encodingMenu: 'Encoding',
  guessEncoding: 'Guess',
  damaged: 'This archive is damaged. Its intact files can still be extracted.',
};
