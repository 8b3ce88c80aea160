// The peer for launch times: a window of Valise's size that shows one word.
const { app, BrowserWindow } = require('electron');
const { join } = require('node:path');

app.setPath('userData', process.env.VALISE_USER_DATA);
app
  .whenReady()
  .then(() => new BrowserWindow({ width: 1080, height: 680 }).loadFile(join(__dirname, 'index.html')));
