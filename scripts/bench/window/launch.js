import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright';
import { ensureElectron } from '../../electron.js';
import { root } from '../../project.js';
import { markAsUsed } from '../../used-profile.js';

/** A debugger that attaches during the launch would slow it, so it comes afterwards and asks. */
const UNDISTURBED_MS = 2500;

export const EMPTY_WINDOW = join(root, 'scripts/bench/window/empty/main.cjs');

export const profileIn = (folder) => ({
  ...process.env,
  VALISE_USER_DATA: markAsUsed(join(folder, 'data')),
  XDG_CACHE_HOME: join(folder, 'cache'),
});

async function debuggerAddress(output) {
  for await (const line of createInterface(output)) {
    const address = /^DevTools listening on (ws:\S+)/.exec(line)?.[1];
    if (address) return address;
  }
  throw new Error('Electron ended before it showed a window.');
}

/** When the first element with an `elementtiming` attribute reached the screen, since 1970. */
const contentShownAt = () =>
  new Promise((resolve, reject) => {
    new PerformanceObserver((list) =>
      resolve(performance.timeOrigin + list.getEntries()[0].renderTime),
    ).observe({
      type: 'element',
      buffered: true,
    });
    globalThis.setTimeout(() => reject(new Error('The window showed no content in 30 s.')), 30_000);
  });

/** A sample: the seconds from starting the app at `appPath` until its content is drawn. */
export async function timeLaunch(appPath, appArgs, profile) {
  const { executablePath, args } = await ensureElectron(appPath);
  const startedAt = Date.now();
  const child = spawn(executablePath, ['--remote-debugging-port=0', ...args, ...appArgs], {
    env: profileIn(profile),
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const ended = once(child, 'exit');
  try {
    const address = await debuggerAddress(child.stderr);
    child.stderr.resume();
    await setTimeout(UNDISTURBED_MS);
    const browser = await chromium.connectOverCDP(address);
    const [context] = browser.contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    const shownAt = await page.evaluate(contentShownAt);
    await browser.close();
    return { seconds: (shownAt - startedAt) / 1000 };
  } finally {
    child.kill();
    await ended;
  }
}
