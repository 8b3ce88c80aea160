import { commonText } from './common';
import { formatSize, counted, formatCount } from './format';

const { files, items, quoted } = commonText;

export const browseCommandText = {
  selectAll: 'Select All',
  invertSelection: 'Invert Selection',
  filter: 'Filter by Name',
  folderTree: 'Folder Tree',
  flatView: 'Flat View',
  chooseColumns: 'Columns…',
  sortBy: (column: string) => `Sort by ${column}`,
  back: 'Back',
  forward: 'Forward',
  up: 'Enclosing Folder',
  openRow: 'Open',
  openAsArchive: 'Open as Archive',
  showInFolder: 'Show in Enclosing Folder',
  showLinkTarget: 'Go to Link Target',
};

export const browseText = {
  entries: 'Entries',
  folders: 'Folders',
  location: 'Location',
  hiddenCrumbs: 'Enclosing folders',
  filter: 'Filter by name',
  clearFilter: 'Clear the filter',
  filterTip: 'Part of a name, or a whole name with * and ?, such as *.pdf',
  columns: {
    name: 'Name',
    size: 'Size',
    packedSize: 'Packed',
    type: 'Type',
    modified: 'Modified',
    method: 'Method',
    mode: 'Permissions',
    crc32: 'CRC-32',
  },
  columnsMenu: 'Columns',
  noRoom: 'No room',
  types: { directory: 'Folder', file: 'File', symlink: 'Link', special: 'Special file' },
  fileType: (extension: string) => `${extension} file`,
  linksTo: 'links to',
  brokenLinks: {
    outside: (name: string) => `${quoted(name)} links to something outside this archive`,
    missing: (name: string) => `${quoted(name)} links to something that is not in this archive`,
    loop: (name: string) => `${quoted(name)} is part of a loop of links`,
  },
  comment: 'Comment:',
  showWholeComment: 'Show All',
  foldComment: 'Show Less',
  hideComment: 'Hide the comment',
  resize: (what: string) => `Resize ${what}`,
  encrypted: 'Encrypted',
  emptyArchive: 'This archive is empty',
  emptyFolder: 'This folder is empty',
  noMatches: (filter: string) => `No name contains ${quoted(filter)}`,
  noWildcardMatches: (filter: string) => `No name matches ${quoted(filter)}`,
  noFiles: 'There are no files in this folder or below it',
  flatTotal: (count: number, size: number) => `${files(count)} in this folder and below, ${formatSize(size)}`,
  total: (count: number, size: number) => `${items(count)}, ${formatSize(size)}`,
  matches: (count: number) => `${counted(count, 'match', 'matches')} in the whole archive`,
  selected: (count: number, of: number, size: number | undefined) =>
    `${formatCount(count)} of ${formatCount(of)} selected${size === undefined ? '' : `, ${formatSize(size)}`}`,
  reading: (count: number) => `Reading… ${files(count)} so far`,
  archiveTotal: (label: string, count: number, packedSize: number) =>
    `${label} · ${files(count)} · ${formatSize(packedSize)} packed`,
  guessedEncoding: (encoding: string) =>
    `The encoding of these names is unknown. ${encoding} is a guess; if they look wrong, choose another.`,
  chosenEncoding: (encoding: string) => `Names are read as ${encoding}.`,
  encodingMenu: 'Encoding',
  guessEncoding: 'Guess',
  damaged: 'This archive is damaged. Its intact files can still be extracted.',
};
