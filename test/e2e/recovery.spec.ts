import type { ElectronApplication } from '@playwright/test';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT } from './support/archives';
import { logFile, readLog } from './support/evidence';
import type { ValiseWindow } from './support/window';

const project = () => packTree('project.zip', PROJECT);

/** Playwright gives up on a page that has crashed, so what follows a crash is read through Electron. */
const textOfPage = (app: ElectronApplication) =>
  app.evaluate(({ BrowserWindow }) => {
    const contents = BrowserWindow.getAllWindows()[0].webContents;
    return contents.isCrashed() || contents.isLoading()
      ? ''
      : contents.executeJavaScript('document.body.innerText');
  });

const killPage = (app: ElectronApplication) =>
  app.evaluate(
    ({ BrowserWindow }) =>
      new Promise((resolve) => {
        const contents = BrowserWindow.getAllWindows()[0].webContents;
        contents.once('render-process-gone', () => resolve(undefined));
        process.kill(contents.getOSProcessId(), 'SIGKILL');
      }),
  );

/** Makes the next request of this name fail, or go unanswered. */
const spoilNext = (app: ElectronApplication, name: string, how: 'fail' | 'drop') =>
  app.evaluate(
    ({ ipcMain }, [name, how]) => {
      const serve = ipcMain._invokeHandlers.get('request');
      ipcMain._invokeHandlers.set('request', (event, envelope) => {
        if (envelope.name !== name) return serve(event, envelope);
        ipcMain._invokeHandlers.set('request', serve);
        globalThis.spoiled = event;
        return how === 'fail' ? { ok: false, problem: { code: 'unexpected' } } : new Promise(() => undefined);
      });
    },
    [name, how],
  );

/** Runs a script on the thread of the one open session. */
const runInSession = (app: ElectronApplication, expression: string) =>
  app.evaluate((_, expression) => {
    const inspector = new (process.getBuiltinModule('node:inspector').Session)();
    inspector.connect();
    inspector.once('NodeWorker.attachedToWorker', ({ params: { sessionId } }) => {
      const message = JSON.stringify({ id: 1, method: 'Runtime.evaluate', params: { expression } });
      inspector.post('NodeWorker.sendMessageToWorker', { sessionId, message });
    });
    inspector.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  }, expression);

async function openAnother(window: ValiseWindow) {
  await window.willPick(packTree('other.zip', { 'other.txt': '' }));
  await window.menu('open');
}

test('a killed page returns to its folder, and one that keeps dying asks instead of looping', async ({
  launch,
  expectedErrors,
}) => {
  expectedErrors.push(/A page was lost: its process ended/);
  const window = await launch([project()]);
  const { app } = window;
  await window.enter('docs');
  await app.evaluate(({ dialog }) => {
    dialog.showMessageBox = (_window, { message, buttons }) =>
      new Promise((resolve) => {
        globalThis.asked = message;
        globalThis.choose = (label) => resolve({ response: buttons.indexOf(label) });
      });
  });
  const asked = () => app.evaluate(() => globalThis.asked);
  // On a slow machine a page can last long enough to count as healthy, which starts the count again.
  await expect(async () => {
    await poll(() => textOfPage(app)).toContain('chapter 10.txt');
    await killPage(app);
    expect(await asked()).toBe('This window keeps failing');
  }).toPass({ intervals: [0], timeout: 150_000 });
  expect(await textOfPage(app)).toBe('');
  await app.evaluate(() => globalThis.choose('Reload Window'));
  await poll(() => textOfPage(app)).toContain('chapter 10.txt');
});

test('a page that fails to load is loaded again', async ({ launch, profile, expectedErrors }) => {
  expectedErrors.push(/A page was lost: it did not load/);
  const window = await launch([project()]);
  await expect(window.row('README.md')).toBeVisible();
  await window.app.evaluate(({ session }) => {
    let loads = 0;
    session.defaultSession.webRequest.onBeforeRequest(({ url }, respond) =>
      respond({ cancel: url.includes('index.html') && loads++ === 0 }),
    );
  });
  const other = await window.nextWindow(() => openAnother(window));
  await expect(other.names).toHaveText(['other.txt']);
  expect(readLog(profile)).toContain('it did not load (ERR_BLOCKED_BY_CLIENT)');
});

test('a page that fails before it has drawn is loaded again', async ({ launch, profile, expectedErrors }) => {
  expectedErrors.push(/In a page: Error: unexpected/, /it could not be drawn/);
  const window = await launch([project()]);
  await expect(window.row('README.md')).toBeVisible();
  await spoilNext(window.app, 'window:start', 'fail');
  const other = await window.nextWindow(() => openAnother(window));
  await expect(other.names).toHaveText(['other.txt']);
  expect(readLog(profile)).toContain('it could not be drawn');
});

test('a listing that is never answered is asked for again', async ({ launch }) => {
  const window = await launch();
  await spoilNext(window.app, 'browse:list', 'drop');
  await openAnother(window);
  await expect(window.names).toHaveText(['other.txt']);
  expect(await window.app.evaluate(() => Boolean(globalThis.spoiled))).toBe(true);
});

test('a list that starts without height shows its rows, even if it is told of no resize', async ({
  launch,
}) => {
  const window = await launch();
  await expect(window.button('Open…')).toBeVisible();
  await window.page.evaluate(() => {
    ResizeObserver.prototype.observe = () => undefined;
    document.body.style.height = '0';
  });
  await openAnother(window);
  await expect(window.status).toContainText('1 item');
  await window.page.evaluate(() => (document.body.style.height = ''));
  await expect(window.row('other.txt')).toBeInViewport();
});

test('a part that cannot be drawn says so, and reloading brings it back', async ({
  launch,
  expectedErrors,
}) => {
  expectedErrors.push(/In a page: RangeError/, /it could not be drawn/);
  const window = await launch();
  await expect(window.button('Open…')).toBeVisible();
  await window.page.evaluate(() => {
    ResizeObserver.prototype.observe = () => {
      throw new RangeError('Broken on purpose');
    };
  });
  await openAnother(window);
  await expect(window.page.getByRole('alert')).toContainText('This could not be displayed');
  await window.checkScreen('not-drawn');
  await window.button('Reload Window').click();
  await expect(window.names).toHaveText(['other.txt']);
});

test('a crashed session offers to reopen its archive', async ({ launch, profile, expectedErrors }) => {
  expectedErrors.push(/A session (crashed|ended unasked)/);
  const window = await launch([project()]);
  await expect(window.row('README.md')).toBeVisible();
  await runInSession(window.app, 'setTimeout(() => { throw new RangeError("Broken on purpose"); })');
  await expect(window.page.getByRole('alert')).toContainText('“project.zip” closed unexpectedly');
  await window.checkScreen('session-crashed');
  expect(readLog(profile)).toContain('A session crashed: RangeError: Broken on purpose');
  await window.button('Reopen').click();
  await expect(window.row('README.md')).toBeVisible();
});

test('unhandled rejections reach the log from every thread, without what they quote', async ({
  launch,
  profile,
  expectedErrors,
}) => {
  expectedErrors.push(/Rejected/);
  const window = await launch([project()]);
  await expect(window.row('README.md')).toBeVisible();
  expect(existsSync(logFile(profile)), 'a quiet run writes no log').toBe(false);
  const reject = 'void setTimeout(() => Promise.reject(new Error("Rejected \'s3cret\'")))';
  await runInSession(window.app, reject);
  await window.page.evaluate(reject);
  await window.app.evaluate(reject);
  for (const place of ['rejection in a session', 'In a page', 'rejection in the main process'])
    await poll(() => readLog(profile)).toContain(`${place}: Error: Rejected …`);
  expect(readLog(profile)).not.toContain('s3cret');

  await expect(window.jobs).toContainText('Valise ran into an unexpected error');
  await window.checkScreen('fault');
  await window.button('Show Log').click();
  await poll(async () => (await window.native()).opened).toEqual([logFile(profile)]);
  await window.enter('docs');
});

test('Show Log opens a log that stays small', async ({ launch, profile }) => {
  const file = logFile(profile);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, 'earlier\n'.repeat(40_000));
  const window = await launch();
  await window.menu('show-log');
  await poll(async () => (await window.native()).opened).toEqual([file]);
  expect(readdirSync(dirname(file)).sort()).toEqual(['valise.log', 'valise.old.log']);
  expect(statSync(file).size).toBeLessThan(1000);
  expect(readLog(profile)).toMatch(/Valise \d.*Electron \d/);
});
