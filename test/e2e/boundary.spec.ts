import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { heldBy } from '../../scripts/bench/window/held.js';
import { writeTempFile } from '../support/files';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT } from './support/archives';

const sort = { column: 'name', descending: false };

async function listRoot(window) {
  await expect(window.row('README.md')).toBeVisible();
  const { root } = (await window.request('window:start')).value.archive.summary;
  const { listing, page } = (await window.request('browse:list', { folder: root, sort, filter: '' })).value;
  return { root, listing: listing.id, entry: page.rows.at(-1).id };
}

const refusal = async (window, name, request) => (await window.request(name, request)).problem?.code;
const extracting = (window, selection) => refusal(window, 'extract:start', { selection, to: 'beside' });

test('foreign, stale and closed IDs get a typed error and touch nothing', async ({ launch }) => {
  const archives = [packTree('one.zip', PROJECT), packTree('two.zip', PROJECT)];
  const one = await launch([archives[0]]);
  const own = await listRoot(one);
  await one.willPick(archives[1]);
  const two = await one.nextWindow(() => one.menu('open'));
  const foreign = await listRoot(two);
  const everyUse = ({ root, listing, entry }) =>
    Promise.all([
      extracting(one, { entries: [entry] }),
      extracting(one, { listing, ranges: [[0, 1]] }),
      refusal(one, 'browse:list', { folder: root, sort, filter: '' }),
      refusal(one, 'browse:rows', { listing, start: 0, count: 1 }),
    ]);

  expect(await everyUse(foreign)).toEqual(Array(4).fill('foreign-id'));
  expect(await extracting(one, { entries: [own.entry, foreign.entry] })).toBe('foreign-id');
  const [recent] = (await two.request('window:recent')).value;
  expect(await refusal(one, 'window:open', [recent.id])).toBe('foreign-id');

  await one.request('window:reopen');
  expect(await everyUse(own)).toEqual(Array(4).fill('stale-id'));

  await (await two.app.browserWindow(two.page)).evaluate((window) => window.destroy());
  await poll(() => everyUse(foreign)).toEqual(Array(4).fill('archive-closed'));
  expect(archives.map((archive) => readdirSync(dirname(archive)))).toEqual([['one.zip'], ['two.zip']]);
});

test('malformed requests are refused', async ({ launch }) => {
  const archive = packTree('one.zip', PROJECT);
  const window = await launch([archive]);
  const { listing } = await listRoot(window);
  const malformed = [
    ['no:such-request', undefined],
    ['constructor', undefined],
    ['window:open', [archive]],
    ['extract:test', { entries: [] }],
    ['extract:test', { entries: ['README.md'] }],
    ['browse:rows', { listing, start: -1, count: 1 }],
    ['browse:rows', { listing, start: 0, count: 1e9 }],
    ['extract:test', { listing, ranges: [[0, 1e12]] }],
    ['extract:start', { selection: { listing, ranges: [[0, 1]] }, to: dirname(archive) }],
  ];
  for (const [name, request] of malformed)
    expect(await refusal(window, name, request), name).toBe('invalid-request');
  const adopted = await window.page.evaluate(
    (path) => globalThis.valise.adopt([new File([''], path)]),
    archive,
  );
  expect(adopted).toEqual({ ok: true, value: [] });
});

test('the page has no Node, no network and nowhere to go', async ({ launch }) => {
  const received = [];
  const server = createServer((request, response) => response.end(String(received.push(request.url))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const file = pathToFileURL(writeTempFile('private.txt', 'private')).href;
  const window = await launch([packTree('one.zip', PROJECT)]);
  const { app, page } = window;
  await expect(window.row('README.md')).toBeVisible();

  expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(globalThis.valise)])).toEqual(
    ['undefined', 'undefined', ['platform', 'request', 'abort', 'on', 'adopt']],
  );
  const preferences = await (
    await app.browserWindow(page)
  ).evaluate(({ webContents }) => webContents.getLastWebPreferences());
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });

  const fetches = (target) =>
    page.evaluate(
      (target) =>
        fetch(target).then(
          () => true,
          () => false,
        ),
      target,
    );
  expect(await fetches('index.css')).toBe(true);
  for (const target of [url, file, 'valise://app/..%2fmain.cjs'])
    expect(await fetches(target), target).toBe(false);
  const ranInline = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'globalThis.ran = true' }));
    return 'ran' in globalThis;
  });
  expect(ranInline).toBe(false);
  // The session refuses too, should a page's policy ever allow it.
  expect(await app.evaluate(({ net }, url) => net.fetch(url).then(() => 'fetched', String), url)).toContain(
    'BLOCKED',
  );

  expect(await page.evaluate((url) => open(url), url)).toBe(null);
  const prevented = app.evaluate(
    ({ BrowserWindow }) =>
      new Promise((resolve) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented));
        void webContents.executeJavaScript('location.href = "valise://app/icon.svg"');
      }),
  );
  expect(await prevented).toBe(true);
  expect([app.windows().length, received]).toEqual([1, []]);
  server.close();
});

test('closed archives leave no descriptor, worker, process or temporary file', async ({
  launch,
  profile,
}) => {
  const inner = readFileSync(packTree('inner.7z', PROJECT));
  const window = await launch();
  const { app } = window;
  const held = () => heldBy(app, join(profile, 'cache'));
  for (const type of ['zip', 'tar.xz', '7z']) {
    await window.willPick(packTree(`outer.${type}`, { 'inner.7z': inner }));
    await window.menu('open');
    await window.enter('inner.7z');
    await window.menu('test');
    await expect(window.jobs).toContainText('No errors found in 7 files');
    await window.button('Dismiss').click();
    const { archives, workers, temporary } = await held();
    expect(Math.min(archives, workers, temporary)).toBeGreaterThan(0);
    await window.menu('close-archive');
    await poll(held).toEqual({ archives: 0, workers: 0, decoders: 0, temporary: 0 });
  }
});
