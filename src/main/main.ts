import { app, Menu } from 'electron';
import { jobHandlers } from './app/job-handlers';
import { applyLanguage, startLanguage } from './app/language';
import { manageLifetime } from './app/lifetime';
import { log } from './app/log';
import { startMenus } from './app/menu';
import { skipNetworkProcess } from './app/network-process';
import { lockDown, servePages, registerSchemes } from './app/pages';
import { takeLaunches } from './app/single-instance';
import { watchUncaughtErrors } from './app/uncaught-errors';
import { windowHandlers } from './app/window-handlers';
import { beforeFirstWindow } from './app/window-setup';
import { browseHandlers } from './features/browse/handlers';
import { compareHandlers } from './features/compare/handlers';
import { createHandlers } from './features/create/handlers';
import { updateEntry } from './features/edit/edit-job';
import { editHandlers } from './features/edit/handlers';
import { extractHandlers } from './features/extract/handlers';
import { handOverHandlers } from './features/hand-over/handlers';
import { closeStagingArea } from './features/hand-over/staging-area';
import { isInOwnView } from './features/hand-over/view-mount';
import { helpHandlers } from './features/help/handlers';
import { previewHandlers } from './features/preview/handlers';
import { serveMedia } from './features/preview/media';
import { quickExtractHandlers } from './features/quick-extract/handlers';
import { searchHandlers } from './features/search/handlers';
import { applyTheme, settingsHandlers } from './features/settings/handlers';
import { serveRequests } from './ipc/serve';
import { onJobFailed } from './jobs/job-board';
import { dispatchLaunch } from './launch-actions';

// Electron would take every "*.asar" among the user's files for a folder of its own.
process.noAsar = true;
watchUncaughtErrors();
onJobFailed((codes) => log('warn', `A job failed: ${codes.join(', ')}`));
startLanguage();
registerSchemes();
skipNetworkProcess();
// Spares Electron from building its default menu.
Menu.setApplicationMenu(null);
// The installer's ID, which ties Windows' taskbar button and notifications to its shortcut.
if (process.platform === 'win32') app.setAppUserModelId('app.valise.Valise');

beforeFirstWindow(() => {
  applyLanguage();
  applyTheme();
  lockDown();
  servePages();
  serveMedia();
  serveRequests({
    ...windowHandlers,
    ...jobHandlers,
    ...browseHandlers,
    ...extractHandlers,
    ...quickExtractHandlers,
    ...handOverHandlers(updateEntry),
    ...createHandlers,
    ...editHandlers(isInOwnView),
    ...previewHandlers,
    ...searchHandlers,
    ...compareHandlers,
    ...settingsHandlers,
    ...helpHandlers,
  });
  startMenus();
});

manageLifetime(() => dispatchLaunch({ action: 'open', paths: [] }), closeStagingArea);
takeLaunches(dispatchLaunch);
