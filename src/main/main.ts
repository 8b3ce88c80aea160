import { app, Menu } from 'electron';
import { closeAllSessions } from './sessions/session';
import { stores } from './stores/stores';
import { openArchiveWindow } from './windows/archive-windows';
import { registerSchemes } from './windows/pages';
import { startWindows } from './windows/start';

// Electron would take every "*.asar" among the user's files for a folder of its own.
process.noAsar = true;
registerSchemes();
// Spares Electron from building its default menu.
Menu.setApplicationMenu(null);

void app.whenReady().then(() => {
  startWindows();
  const paths = process.argv
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 2 : 1);
  for (const path of paths.length > 0 ? paths : [undefined]) openArchiveWindow(path);
});

app.on('window-all-closed', () => app.quit());
app.once('will-quit', (event) => {
  event.preventDefault();
  void Promise.all([closeAllSessions(), stores.settled()]).then(() => app.exit());
});
