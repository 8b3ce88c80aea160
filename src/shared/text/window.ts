import { printable } from '../printable';
import { commonText } from './common';

const { quoted } = commonText;

export const menuText = {
  file: '&File',
  edit: '&Edit',
  view: '&View',
  go: '&Go',
  archive: '&Archive',
  help: '&Help',
  open: 'Open…',
  openRecent: 'Open Recent',
  recentArchive: (name: string, folder: string | undefined) =>
    printable(folder === undefined ? name : `${name} – ${folder}`),
  clearRecent: 'Clear Menu',
  reload: 'Reload',
  closeArchive: 'Close Archive',
  closeWindow: 'Close Window',
  showLog: 'Show Log',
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
  closedUnexpectedly: (name: string) => `${quoted(name)} closed unexpectedly`,
  reopen: 'Reopen',
  failed: 'The action could not be completed',
  closeWhileBusy: 'Stop and close this window?',
  closeWhileBusyMessage: 'Work is still in progress. If you stop it, your files stay as they were.',
  stopAndClose: 'Stop and Close',
  keepWorking: 'Keep Working',
  pickInputsTitle: 'Add to Archive',
  pickInputsButton: 'Add',
};

export const troubleText = {
  fault: 'Valise ran into an unexpected error',
  notDrawn: 'This could not be displayed',
  notDrawnMessage: 'Your archive is unchanged, and work in progress continues.',
  reloadWindow: 'Reload Window',
  keepsFailing: 'This window keeps failing',
  keepsFailingMessage: 'Closing it stops any work in progress. If you report this, please include the log.',
};
