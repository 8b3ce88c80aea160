import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { centreOf, Screen } from '../install/support/screen';
import { craftZip } from '../support/craft';
import { readTree, seededBytes } from '../support/files';
import { poll } from '../support/poll';
import { expect, test, writeSlowArchive } from './support/desktop';
import { beginDrag, pointAt, press, recordDrags, withoutFuse } from './support/drags';
import type { ValiseWindow } from './support/window';

const TREE = {
  'a #1 100%.txt': 'a',
  'folder/noise.bin': seededBytes(300_000, 1, 'noise').toString('hex'),
  'folder/empty': null,
};

test.describe('with a real pointer and Thunar', () => {
  let screen: Screen;
  test.beforeAll(async () => void (screen = await Screen.start()));
  test.afterAll(() => screen.stop());

  test('a drag and a paste deliver the bytes', async ({ launch, pack, folder }) => {
    const [dropped, pasted] = [join(folder, 'dropped'), join(folder, 'pasted')];
    for (const path of [dropped, pasted]) mkdirSync(path);
    const window = await launch([pack('a.zip', { ...TREE, 'other.txt': 'o' })], {
      env: { DISPLAY: screen.display },
    });
    await screen.place(await screen.window('a.zip – Valise'), { x: 20, y: 40, width: 1000, height: 600 });
    await window.row('folder').click();
    await window.row('a #1 100%.txt').click({ modifiers: ['Control'] });

    const target = await screen.openThunar(dropped);
    const started = await screen.untilDragging();
    await screen.drag(await pointAt(screen, window, window.row('folder')), centreOf(target.box), started);
    await expect(() => expect(readTree(dropped)).toEqual(TREE)).toPass();

    await window.row('other.txt').click();
    await window.row('folder').click({ modifiers: ['Control'] });
    await window.press('Control+C');
    await expect(window.jobs).toContainText('Copied 2 items');
    await screen.focus((await screen.openThunar(pasted)).window);
    await screen.xdotool('key', 'ctrl+v');
    const expected = { 'other.txt': 'o', 'folder/noise.bin': TREE['folder/noise.bin'], 'folder/empty': null };
    await expect(() => expect(readTree(pasted)).toEqual(expected)).toPass();
    await expect(window.dialog).toHaveCount(0);
  });
});

test('a press stages before any movement, and what was not dragged is gone at exit', async ({
  launch,
  pack,
  staged,
  profile,
}) => {
  const window = await launch([pack('a.zip', { 'a.txt': 'a', 'b.txt': 'b' })]);
  await press(window, 'a.txt');
  await poll(() => staged()).toEqual(['a.txt']);
  await window.page.mouse.up();
  await press(window, 'b.txt');
  await poll(() => staged()).toEqual(['b.txt']);
  await window.app.close();
  expect(readdirSync(join(profile, 'cache/valise'))).toEqual([]);
});

test('a drag that is let go too early stays ready, and offers "Extract To…"', async ({ launch, folder }) => {
  const megabyte = writeSlowArchive(join(folder, 'slow.bz2'), 400);
  const window = await launch(['slow.bz2']);
  const drags = await recordDrags(window);
  await beginDrag(window, 'slow');
  await window.page.mouse.up();
  await expect(window.jobs).toContainText('Not ready to drop yet');
  await expect(window.jobs.getByRole('progressbar', { name: 'Preparing “slow”' })).toBeVisible();
  await expect(window.jobs).toContainText('Ready. Drag it again', { timeout: 100_000 });
  await window.checkScreen('drag-ready');
  expect(await drags()).toEqual([]);

  await window.jobs.getByRole('button', { name: 'Extract To…' }).click();
  await poll(async () => (await window.native()).dialogs).toHaveLength(1);
  const readyAt = Date.now();
  await beginDrag(window, 'slow');
  await poll(drags).toHaveLength(1);
  const [[file]] = await drags();
  expect(statSync(file).ctimeMs).toBeLessThan(readyAt);
  expect(readFileSync(file).equals(Buffer.concat(Array(400).fill(megabyte)))).toBe(true);
});

test('a small selection with a damaged file is never dropped', async ({ launch, folder, staged }) => {
  const entries = [
    { name: 'other.txt', data: 'other' },
    { name: 'folder/good.txt', data: 'good' },
    { name: 'folder/bad.txt', data: 'bad', stated: { crc: 1 } },
  ];
  writeFileSync(join(folder, 'a.zip'), craftZip(entries));
  const window = await launch(['a.zip']);
  const drags = await recordDrags(window);
  await beginDrag(window, 'folder');
  await expect(window.jobs).toContainText('“folder” could not be dragged');
  await expect(window.jobs).toContainText('folder/bad.txt');
  await poll(() => staged()).toEqual([]);
  expect(await drags()).toEqual([]);
});

test("a filter's matches are dragged as themselves, not as their folders", async ({ launch, pack }) => {
  const window = await launch([pack('a.zip', { 'x/one.txt': '1', 'y/z/two.txt': '2', 'y/other.md': '' })]);
  const drags = await recordDrags(window);
  await window.page.getByLabel('Filter by name').fill('.txt');
  await window.row('one.txt').click();
  await window.press('Control+A');
  await beginDrag(window, 'one.txt');
  await poll(drags).toHaveLength(1);
  expect((await drags())[0].map((file) => [basename(file), readFileSync(file, 'utf8')])).toEqual([
    ['one.txt', '1'],
    ['two.txt', '2'],
  ]);
});

test('without FUSE, decrypted files go when the archive closes, and when the app is killed', async ({
  launch,
  pack,
  staged,
}) => {
  const archive = pack('a.7z', { 'secret.txt': 'secret' }, ['-psesame']);
  const stageSecret = async (window: ValiseWindow) => {
    await beginDrag(window, 'secret.txt');
    await expect(window.dialog).toBeVisible();
    await window.page.mouse.up();
    await window.dialog.getByLabel('Password', { exact: true }).fill('sesame');
    await window.press('Enter');
    await expect(window.jobs).toContainText('Ready. Drag it again');
    expect(staged()).toEqual(['secret.txt']);
  };

  const window = await launch([archive], { env: withoutFuse() });
  await stageSecret(window);
  await window.request('window:close-archive');
  await poll(() => staged()).toEqual([]);

  await window.page.getByRole('button', { name: /a\.7z/ }).click();
  await stageSecret(window);
  window.app.process().kill('SIGKILL');
  await poll(() => staged()).toEqual([]);
});

test('the next start removes what a crash left', async ({ launch, pack, staged }) => {
  const window = await launch([pack('a.zip', { 'a.txt': 'a' })]);
  await press(window, 'a.txt');
  await poll(() => staged()).toEqual(['a.txt']);
  process.kill(await window.app.evaluate(() => process.pid), 'SIGKILL');
  await window.app.waitForEvent('close');
  expect(staged()).toEqual(['a.txt']);

  await launch();
  await poll(() => staged()).toEqual([]);
});
