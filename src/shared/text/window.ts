import { printable } from '../printable';
import { counted, formatCount, formatDuration, formatSize } from './format';

const quoted = (name: string): string => `“${printable(name)}”`;
const items = (count: number): string => counted(count, 'item', 'items');
const files = (count: number): string => counted(count, 'file', 'files');

export const commonText = {
  appName: 'Valise',
  quoted,
  items,
  files,
  cancel: 'Cancel',
  close: 'Close',
  dismiss: 'Dismiss',
};

export const menuText = {
  file: '&File',
  edit: '&Edit',
  view: '&View',
  go: '&Go',
  archive: '&Archive',
  help: '&Help',
  open: 'Open…',
  reopen: 'Reload',
  closeArchive: 'Close Archive',
  closeWindow: 'Close Window',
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
  extractAll: 'Extract All',
  extractSelected: 'Extract Selected',
  extractTo: 'Extract To…',
  test: 'Test',
};

export const windowText = {
  title: (name: string) => `${printable(name)} – Valise`,
  toolbar: 'Actions',
  rowMenu: 'Actions for the selection',
  openTitle: 'Open Archive',
  archives: 'Archives',
  allFiles: 'All Files',
  welcome: 'Drop an archive here',
  welcomeFormats: 'Zip, 7z, RAR, tar, ISO and many more',
  recent: 'Recent archives',
  clearRecent: 'Clear',
  dropToOpen: 'Drop to open',
  opening: (name: string) => `Opening ${quoted(name)}…`,
  cannotOpen: (name: string) => `${quoted(name)} could not be opened`,
  tryAgain: 'Try Again',
  failed: 'That did not work',
  closeWhileBusy: 'Stop and close this window?',
  closeWhileBusyMessage: 'Work is still in progress. If you stop it, your files stay as they were.',
  stopAndClose: 'Stop and Close',
  keepWorking: 'Keep Working',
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

export const jobText = {
  jobs: 'Jobs',
  extractToTitle: 'Extract To',
  extractButton: 'Extract',
  extracting: (name: string) => `Extracting ${quoted(name)}`,
  notExtracted: (name: string) => `${quoted(name)} was not extracted`,
  extracted: (count: number, folder: string) => `Extracted ${files(count)} to ${quoted(folder)}`,
  extractedPartly: (count: number, folder: string) =>
    `Extraction is incomplete: ${files(count)} went to ${quoted(folder)}`,
  readOnlyFolder: (folder: string) => `Valise cannot write to ${quoted(folder)}`,
  readOnlyFolderMessage: 'You can extract to another folder instead.',
  chooseFolder: 'Choose Folder…',
  testing: (name: string) => `Testing ${quoted(name)}`,
  notTested: (name: string) => `${quoted(name)} could not be tested`,
  tested: (count: number) => `No errors found in ${files(count)}`,
  testedBadly: (count: number) => `The test found errors; ${files(count)} passed`,
  bytesOf: (done: number, total: number | undefined) =>
    total === undefined ? formatSize(done) : `${formatSize(done)} of ${formatSize(total)}`,
  speed: (bytesPerSecond: number) => `${formatSize(Math.round(bytesPerSecond))}/s`,
  timeLeft: (seconds: number) => `${formatDuration(seconds)} left`,
  waiting: 'Waiting for your answer…',
  starting: 'Starting…',
  cancelling: 'Cancelled. Tidying up…',
  showInFolder: 'Show in Folder',
  failures: (count: number) => counted(count, 'error', 'errors'),
  notices: (count: number) => counted(count, 'notice', 'notices'),
  more: (count: number) => `…and ${formatCount(count)} more`,
};

export const questionText = {
  passwordTitle: 'Password needed',
  passwordMessage: (name: string) => `${quoted(name)} is encrypted.`,
  password: 'Password',
  showPassword: 'Show password',
  wrongPassword: 'That password is wrong. Try again.',
  remember: 'Remember this password',
  unlock: 'Unlock',
  conflictTitle: (name: string) => `${quoted(name)} already exists`,
  existing: 'Already there',
  incoming: 'Incoming',
  folder: 'Folder',
  newer: 'Newer',
  forAll: 'Do the same for all other conflicts',
  replace: 'Replace',
  skip: 'Skip',
  keepBoth: 'Keep Both',
};
