// Starts the real app for a test, with a profile and a folder of its own.
import { _electron, test as base, expect, type ElectronApplication } from '@playwright/test';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ensureElectron } from '../../../scripts/electron.js';
import { keepRecentPromises } from '../../../scripts/keep-promises.js';
import { markAsUsed } from '../../../scripts/used-profile.js';
import { tempFolder } from '../../support/files';
import { Evidence, loggedErrors } from './evidence';
import { ValiseWindow } from './window';

export { expect, keepRecentPromises };

export interface LaunchOptions {
  env?: Record<string, string>;
  cwd?: string;
}

interface Fixtures {
  /** Empty at first, and the app's working folder. */
  folder: string;
  /** The app's settings (`data/`) and cache (`cache/`); the same for every launch of one test. */
  profile: string;
  /** Whether the profile has never been used, so that the app makes its offer of menu entries. */
  isFirstLaunch: boolean;
  /** The errors that the test causes on purpose. Any other, in a page or in the app's log, fails it. */
  expectedErrors: RegExp[];
  /** Starts the app with these arguments. It may never show a window. */
  start: (args?: string[], options?: LaunchOptions) => Promise<ElectronApplication>;
  /** Starts the app and yields its first window. */
  launch: (args?: string[], options?: LaunchOptions) => Promise<ValiseWindow>;
}

/** Native dialogs and the file manager cannot be driven, so they are scripted and recorded instead. */
function replaceNativeParts(app: ElectronApplication) {
  return app.evaluate(({ dialog, shell }) => {
    const native = (globalThis.native = { picks: [], dialogs: [], revealed: [], opened: [] });
    const pick = (args) => {
      native.dialogs.push(args.at(-1));
      return native.picks.shift() ?? [];
    };
    dialog.showOpenDialog = async (...args) => {
      const filePaths = pick(args);
      return { canceled: filePaths.length === 0, filePaths };
    };
    dialog.showSaveDialog = async (...args) => {
      const [filePath = ''] = pick(args);
      return { canceled: !filePath, filePath };
    };
    shell.showItemInFolder = (path) => void native.revealed.push(path);
    shell.openPath = async (path) => {
      native.opened.push(path);
      return '';
    };
  });
}

async function stop(app: ElectronApplication) {
  // A window with a running job would ask before it closes. The app may also have ended by itself.
  await app
    .evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().forEach((window) => window.destroy()))
    .catch(() => undefined);
  await app.close();
}

export const test = base.extend<Fixtures>({
  // Playwright wants a pattern of needs, and the linter one that is not empty.
  folder: ({ playwright }, use) => playwright && use(tempFolder()),
  async profile({ isFirstLaunch }, use) {
    const profile = tempFolder();
    if (!isFirstLaunch) markAsUsed(join(profile, 'data'));
    await use(profile);
  },
  isFirstLaunch: [false, { option: true }],

  expectedErrors: ({ playwright }, use) => playwright && use([]),

  async start({ folder, profile, expectedErrors }, use, testInfo) {
    const runs: Evidence[] = [];
    const unexpectedErrors = () =>
      [...runs.flatMap((run) => run.pageErrors), ...loggedErrors(profile)].filter(
        (error) => !expectedErrors.some((expected) => expected.test(error)),
      );
    const hasFailed = () => testInfo.status !== testInfo.expectedStatus || unexpectedErrors().length > 0;
    await use(async (args = [], { env, cwd = folder } = {}) => {
      const electron = await ensureElectron();
      mkdirSync(join(profile, 'cache'), { recursive: true });
      const app = await _electron.launch({
        executablePath: electron.executablePath,
        args: [...electron.args, ...args],
        cwd,
        env: {
          ...process.env,
          LANGUAGE: 'en_US',
          TZ: 'UTC',
          VALISE_USER_DATA: join(profile, 'data'),
          XDG_CACHE_HOME: join(profile, 'cache'),
          ...env,
        },
      });
      const run = new Evidence(app, testInfo, runs.length + 1);
      runs.push(run);
      // A launch that only hands over to another instance may have ended already.
      await Promise.allSettled([keepRecentPromises(app), run.startTrace()]);
      return app;
    });
    for (const run of runs) {
      if (hasFailed()) await run.saveTrace();
      await stop(run.app);
      if (hasFailed()) run.saveOutput(profile);
    }
    expect(unexpectedErrors(), 'errors in the app').toEqual([]);
  },

  async launch({ start }, use) {
    await use(async (args, options) => {
      const app = await start(args, options);
      await replaceNativeParts(app);
      return new ValiseWindow(app, await app.firstWindow());
    });
  },
});
