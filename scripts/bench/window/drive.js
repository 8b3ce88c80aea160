// Drives the real app through Playwright, and takes times inside it, where the driver's delays do not count.
import { basename } from 'node:path';
import { readFileSync } from 'node:fs';
import { _electron } from 'playwright';
import { withDisplay } from '../../display.js';
import { ensureElectron } from '../../electron.js';
import { keepRecentPromises } from '../../keep-promises.js';
import { withScratch } from '../race.js';
import { profileIn } from './launch.js';

const PATIENCE_MS = 300_000;

/** Runs `task({ app, page, profile })` on a freshly started app. */
export function withApp(appArgs, task) {
  return withDisplay(() =>
    withScratch(0, async (profile) => {
      const { executablePath, args } = await ensureElectron();
      const env = { ...profileIn(profile), LANGUAGE: 'en_US' };
      const app = await _electron.launch({ executablePath, args: [...args, ...appArgs], env });
      await keepRecentPromises(app);
      try {
        const page = await app.firstWindow();
        page.setDefaultTimeout(PATIENCE_MS);
        return await task({ app, page, profile });
      } finally {
        await app.evaluate(({ BrowserWindow }) =>
          BrowserWindow.getAllWindows().forEach((window) => window.destroy()),
        );
        await app.close();
      }
    }),
  );
}

/** What the native open dialog yields from now on. */
export const willPick = (app, path) =>
  app.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
  }, path);

/** Fills in the Extract To dialog with this folder, and yields the button that starts the job. */
export async function proposeExtractTo(app, page, folder) {
  await willPick(app, folder);
  await page.getByRole('button', { name: 'Extract To…' }).click();
  await page.getByRole('button', { name: 'Other Folder…' }).click();
  await page.getByRole('radio', { name: basename(folder), checked: true }).waitFor();
  return page.getByRole('button', { name: 'Extract', exact: true });
}

/**
 * Milliseconds from the last input event of `act` to the end of the first frame in which the element at
 * `selector` has changed its text and that text matches `pattern`.
 */
export async function timeResponse(page, act, selector, pattern = /./) {
  const pending = await page.evaluateHandle(
    ([selector, pattern]) => {
      const { document, MutationObserver, requestAnimationFrame } = globalThis;
      const text = () => document.querySelector(selector)?.textContent ?? '';
      const before = text();
      const listening = new AbortController();
      let inputAt;
      for (const type of ['keydown', 'mouseup', 'beforeinput'])
        document.addEventListener(type, (event) => (inputAt = event.timeStamp), {
          capture: true,
          signal: listening.signal,
        });
      const time = new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (text() === before || !pattern.test(text())) return;
          observer.disconnect();
          listening.abort();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - inputAt)));
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      });
      return { time };
    },
    [selector, pattern],
  );
  await act();
  return pending.evaluate(({ time }) => time);
}

/** Starts watching the main process's event loop; the result gives its longest stall so far, in milliseconds. */
export async function watchStalls(app) {
  const watch = await app.evaluateHandle(() => {
    const watch = { last: performance.now(), longest: 0 };
    setInterval(() => {
      watch.longest = Math.max(watch.longest, performance.now() - watch.last);
      watch.last = performance.now();
    }, 5);
    return watch;
  });
  return () => watch.evaluate(({ longest }) => longest);
}

/** The main process's resident megabytes: `VmHWM` for the peak, `VmRSS` for now. */
export async function megabytesOf(app, field) {
  const status = readFileSync(`/proc/${await app.evaluate(() => process.pid)}/status`, 'utf8');
  return (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1]) * 1024) / 1e6;
}
