import { app, Menu } from 'electron';
import { dispatchLaunch } from './desktop/launch/dispatch';
import { takeLaunches } from './desktop/launch/single-instance';
import { manageLifetime } from './desktop/lifetime';
import { registerSchemes } from './windows/pages';

// Electron would take every "*.asar" among the user's files for a folder of its own.
process.noAsar = true;
registerSchemes();
// Spares Electron from building its default menu.
Menu.setApplicationMenu(null);
// The installer's ID, which ties Windows' taskbar button and notifications to its shortcut.
if (process.platform === 'win32') app.setAppUserModelId('app.valise.Valise');

manageLifetime(() => dispatchLaunch({ action: 'open', paths: [] }));
takeLaunches(dispatchLaunch);
