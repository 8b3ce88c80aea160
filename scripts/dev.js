// npm run dev [-- ARCHIVE...]   the app with source maps, rebuilt as its sources change
import { context } from 'esbuild';
import { spawn } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { forNode, nodeEntryPoints } from './build/bundles.js';
import { copyPageAssets, forPage } from './build/page.js';
import { buildWasm } from './build/wasm.js';
import { hasDisplay } from './display.js';
import { ensureElectron, warnIfFallback } from './electron.js';
import { main, root } from './project.js';
import { ensurePackages, forElectron } from './system-packages.js';

// Without the code cache, since Node finds source maps only for what it loads itself.
const entryPoints = {
  ...nodeEntryPoints,
  main: 'scripts/dev/main.js',
  'start-session.worker': nodeEntryPoints['session.worker'],
};

/** The app, which is told over an IPC channel what to renew. See dev/main.js. */
class App {
  #electron;
  #process;
  #isRestarting = false;

  constructor(electron) {
    this.#electron = electron;
  }

  start() {
    const env = {
      // A profile of its own, or an installed Valise that is running would take the launch.
      VALISE_USER_DATA: join(root, 'node_modules/.cache/valise-dev'),
      ...process.env,
      NODE_OPTIONS: '--enable-source-maps',
      // Editors built on Electron set this in their terminals, and it would turn the app into plain Node.
      ELECTRON_RUN_AS_NODE: undefined,
    };
    const { executablePath, args } = this.#electron;
    this.#isRestarting = false;
    this.#process = spawn(executablePath, [...args, ...process.argv.slice(2)], {
      cwd: process.env.INIT_CWD,
      env,
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    this.#process.on('exit', (status) => (this.#isRestarting ? this.start() : process.exit(status ?? 1)));
  }

  renew(what) {
    if (!this.#process?.connected) return;
    console.log(`Renewing the ${what}.`);
    this.#isRestarting ||= what === 'app';
    this.#process.send(what);
  }
}

/** Builds, and then watches. `onChange` gets the output files that a rebuild has changed. */
async function watch(options, onChange) {
  const hashes = new Map();
  let onBuilt;
  const built = new Promise((resolve) => (onBuilt = resolve));
  const report = ({ errors, outputFiles }) => {
    if (errors.length > 0) return;
    const changed = outputFiles.filter(({ path, hash }) => hashes.get(path) !== hash);
    for (const { path, hash } of changed) hashes.set(path, hash);
    if (changed.length > 0) onChange(changed);
    onBuilt();
  };
  const reporter = { name: 'reporter', setup: ({ onEnd }) => onEnd(report) };
  const plugins = [...(options.plugins ?? []), reporter];
  await (await context({ ...options, plugins, write: false, sourcemap: 'inline', minify: false })).watch();
  await built;
}

await main(async () => {
  ensurePackages(forElectron);
  const electron = await ensureElectron();
  warnIfFallback(electron);
  if (!hasDisplay()) throw new Error('There is no display to open a window on.');

  const app = new App(electron);
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  await Promise.all([copyPageAssets(), buildWasm()]);
  await Promise.all([
    watch({ ...forNode, entryPoints }, (changed) => {
      for (const { path, contents } of changed) writeFileSync(path, contents);
      app.renew('app');
    }),
    watch(forPage, (changed) =>
      app.renew(changed.every(({ path }) => path.endsWith('.css')) ? 'styles' : 'page'),
    ),
  ]);
  app.start();
});
