// The main process under `npm run dev`: the real one, which also takes commands from scripts/dev.js.
import '../../src/main/main';
import { app } from 'electron';
import { allWindows } from '../../src/main/app/app-window';

const SWAP_STYLES = `document.querySelector('link[rel=stylesheet]').href = 'index.css?' + Date.now()`;

function quit() {
  // A window with a running job would ask before it closes.
  for (const { browserWindow } of allWindows()) browserWindow.destroy();
  app.quit();
}

const renew = {
  styles: () =>
    allWindows().forEach(({ browserWindow }) => browserWindow.webContents.executeJavaScript(SWAP_STYLES)),
  page: () => allWindows().forEach(({ pageLoader }) => pageLoader.reload()),
  app: quit,
};

process.on('message', (what) => renew[what]());
process.on('disconnect', quit);

app.on('web-contents-created', (_event, contents) =>
  contents.on('before-input-event', (_event, { type, key }) => {
    if (type === 'keyDown' && key === 'F12') contents.toggleDevTools();
  }),
);
