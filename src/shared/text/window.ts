import { printable } from '../printable';
import { t, translated } from './translate';

export const menuText = translated(() => ({
  /** & marks the letter that opens the menu with Alt; each menu needs another. Without Latin letters: "ファイル(&F)". */
  file: t('&File'),
  edit: t('&Edit'),
  view: t('&View'),
  go: t('&Go'),
  archive: t('&Archive'),
  help: t('&Help'),
  open: t('Open…'),
  openRecent: t('Open Recent'),
  recentArchive: (name: string, folder: string | undefined) =>
    printable(folder === undefined ? name : `${name} – ${folder}`),
  clearRecent: t('Clear Menu'),
  reload: t('Reload'),
  closeArchive: t('Close Archive'),
  closeWindow: t('Close Window'),
  showLog: t('Show Log'),
}));

/** By Electron's name for the item. */
export const roleText = translated(() => ({
  /** On Linux. */
  quit: t('Quit'),
  /** On Windows. */
  quitOnWindows: t('Exit'),
  /** On macOS. */
  quitOnMac: t('Quit Valise'),
  undo: t('Undo'),
  cut: t('Cut'),
  copy: t('Copy'),
  paste: t('Paste'),
  selectAll: t('Select All'),
  zoomIn: t('Zoom In'),
  zoomOut: t('Zoom Out'),
  resetZoom: t('Actual Size'),
  togglefullscreen: t('Toggle Full Screen'),
  about: t('About Valise'),
  /** In the application menu of macOS. */
  services: t('Services'),
  hide: t('Hide Valise'),
  hideOthers: t('Hide Others'),
  /** In the app menu of macOS: shows the windows of hidden apps. */
  unhide: t('Show All'),
  /** The menu of that name on macOS. */
  windowMenu: t('Window'),
  minimize: t('Minimize'),
  /** In the Window menu of macOS. */
  zoom: t('Zoom'),
  front: t('Bring All to Front'),
}));

/** By Electron's name for the key. */
export const keyText = translated((): Readonly<Record<string, string>> => ({
  /** As printed on the keyboard. */
  Ctrl: t('Ctrl'),
  /** As printed on the keyboard. */
  Shift: t('Shift'),
  /** As printed on the keyboard. */
  Enter: t('Enter'),
  /** The space bar. */
  Space: t('Space'),
  /** As printed on the keyboard. */
  Delete: t('Del'),
  /** As printed on the keyboard. */
  Backspace: t('Backspace'),
  Escape: 'Esc',
  Up: '↑',
  Down: '↓',
  Left: '←',
  Right: '→',
}));

export const windowText = translated(() => ({
  title: (name: string) => t('{name} – Valise', { name }),
  toolbar: t('Actions'),
  rowMenu: t('Actions for the selection'),
  openTitle: t('Open Archive'),
  archives: t('Archives'),
  allFiles: t('All Files'),
  welcome: t('Drop an archive here'),
  welcomeFormats: t('Zip, 7z, RAR, tar, ISO and many more'),
  recent: t('Recent archives'),
  clearRecent: t('Clear'),
  dropToOpen: t('Drop to open'),
  opening: (name: string) => t('Opening “{name}”…', { name }),
  cannotOpen: (name: string) => t('“{name}” could not be opened', { name }),
  closedUnexpectedly: (name: string) => t('“{name}” closed unexpectedly', { name }),
  reopen: t('Reopen'),
  failed: t('The action could not be completed'),
  closeWhileBusy: t('Stop and close this window?'),
  closeWhileBusyMessage: t('Work is still in progress. If you stop it, your files stay as they were.'),
  stopAndClose: t('Stop and Close'),
  keepWorking: t('Keep Working'),
  pickInputsTitle: t('Add to Archive'),
  pickInputsButton: t('Add'),
}));

export const troubleText = translated(() => ({
  fault: t('Valise ran into an unexpected error'),
  notDrawn: t('This could not be displayed'),
  notDrawnMessage: t('Your archive is unchanged, and work in progress continues.'),
  reloadWindow: t('Reload Window'),
  keepsFailing: t('This window keeps failing'),
  keepsFailingMessage: t(
    'Closing it stops any work in progress. If you report this, please include the log.',
  ),
}));
