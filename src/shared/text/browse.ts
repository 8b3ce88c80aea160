import { formatSize } from './format';
import { t, translated } from './translate';

export const browseCommandText = translated(() => ({
  selectAll: t('Select All'),
  invertSelection: t('Invert Selection'),
  filter: t('Filter by Name'),
  folderTree: t('Folder Tree'),
  flatView: t('Flat View'),
  chooseColumns: t('Columns…'),
  sortBy: (column: string) => t('Sort by {column}', { column }),
  back: t('Back'),
  forward: t('Forward'),
  up: t('Enclosing Folder'),
  openRow: t('Open'),
  openAsArchive: t('Open as Archive'),
  showInFolder: t('Show in Enclosing Folder'),
  showLinkTarget: t('Go to Link Target'),
}));

export const browseText = translated(() => ({
  entries: t('Entries'),
  folders: t('Folders'),
  location: t('Location'),
  hiddenCrumbs: t('Enclosing folders'),
  filter: t('Filter by name'),
  clearFilter: t('Clear the filter'),
  filterTip: t('Part of a name, or a whole name with * and ?, such as *.pdf'),
  columns: {
    name: t('Name'),
    size: t('Size'),
    packedSize: t('Packed'),
    type: t('Type'),
    modified: t('Modified'),
    method: t('Method'),
    mode: t('Permissions'),
    crc32: t('CRC-32'),
  },
  columnsMenu: t('Columns'),
  noRoom: t('No room'),
  types: { directory: t('Folder'), file: t('File'), symlink: t('Link'), special: t('Special file') },
  fileType: (extension: string) => t('{extension} file', { extension }),
  linksTo: t('links to'),
  brokenLinks: {
    outside: (name: string) => t('“{name}” links to something outside this archive', { name }),
    missing: (name: string) => t('“{name}” links to something that is not in this archive', { name }),
    loop: (name: string) => t('“{name}” is part of a loop of links', { name }),
  },
  comment: t('Comment:'),
  showWholeComment: t('Show More'),
  foldComment: t('Show Less'),
  hideComment: t('Hide the comment'),
  resize: (part: string) => t('Resize {part}', { part }),
  encrypted: t('Encrypted'),
  emptyArchive: t('This archive is empty'),
  emptyFolder: t('This folder is empty'),
  noMatches: (filter: string) => t('No name contains “{filter}”', { filter }),
  noWildcardMatches: (filter: string) => t('No name matches “{filter}”', { filter }),
  noFiles: t('There are no files in this folder or below it'),
  flatTotal: (count: number, size: number) =>
    t('{count, plural, one {# file} other {# files}} in this folder and below, {size}', {
      count,
      size: formatSize(size),
    }),
  total: (count: number, size: number) =>
    t('{count, plural, one {# item} other {# items}}, {size}', { count, size: formatSize(size) }),
  matches: (count: number) =>
    t('{count, plural, one {# match} other {# matches}} in the whole archive', { count }),
  selected: (count: number, total: number, size: number | undefined) =>
    size === undefined
      ? t('{count, number} of {total, number} selected', { count, total })
      : t('{count, number} of {total, number} selected, {size}', { count, total, size: formatSize(size) }),
  reading: (count: number) => t('Reading… {count, plural, one {# file} other {# files}} so far', { count }),
  archiveTotal: (format: string, count: number, packedSize: number) =>
    t('{format} · {count, plural, one {# file} other {# files}} · {size} packed', {
      format,
      count,
      size: formatSize(packedSize),
    }),
  guessedEncoding: (encoding: string) =>
    t('The encoding of these names is unknown. {encoding} is a guess; if they look wrong, choose another.', {
      encoding,
    }),
  chosenEncoding: (encoding: string) => t('Names are read as {encoding}.', { encoding }),
  encodingMenu: t('Encoding'),
  guessEncoding: t('Guess'),
  damaged: t('This archive is damaged. Its intact files can still be extracted.'),
}));
