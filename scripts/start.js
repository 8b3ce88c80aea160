// Opens the window app from a checkout or an npm install. Arguments go to the app.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { hasDisplay } from './display.js';
import { ensureElectron, warnIfFallback } from './electron.js';
import { main } from './project.js';
import { ensurePackages, forElectron } from './system-packages.js';

await main(async () => {
  ensurePackages(forElectron);
  const electron = await ensureElectron();
  warnIfFallback(electron);
  if (!hasDisplay())
    throw new Error('There is no display to open a window on. To run without one: xvfb-run npm start');

  // Editors built on Electron set this in their terminals, and it would turn the app into plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  const app = spawn(electron.executablePath, [...electron.args, ...process.argv.slice(2)], {
    // npm runs scripts in the project's folder, while relative paths mean the folder it was called from.
    cwd: process.env.npm_lifecycle_event === 'start' ? process.env.INIT_CWD : undefined,
    stdio: 'inherit',
  });
  process.once('SIGTERM', () => app.kill());
  const [status] = await once(app, 'exit');
  process.exitCode = status ?? 1;
});
