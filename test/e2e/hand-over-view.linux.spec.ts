// Large and encrypted selections are handed over as a FUSE view, with no staging.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { centreOf, Screen } from '../install/support/screen';
import { craftZip } from '../support/craft';
import { readTree, seededBytes } from '../support/files';
import { mountsIn } from '../support/mounts';
import { poll } from '../support/poll';
import { expect, test } from './support/desktop';
import { dragger, pointAt, recordDrags, beginDrag } from './support/drags';
import type { ValiseWindow } from './support/window';

/** More than is ever staged where there is FUSE. */
const LARGE = Buffer.alloc(34e6, seededBytes(5003));
const LARGE_ZIP = craftZip([
  { name: 'folder/large', data: LARGE },
  { name: 'folder/deep/small.txt', data: 'small' },
  { name: 'other.txt', data: 'other' },
]);
// Having no extension, "secret" makes a file manager look into it while the drag still hovers.
const SECRETS = { secret: 'top secret', 'x/one.txt': '1', 'y/z/one.txt': '2' };

async function unlock(window: ValiseWindow) {
  await window.dialog.getByLabel('Password', { exact: true }).fill('sesame');
  await window.press('Enter');
}

test.describe('with a real pointer and Thunar', () => {
  let screen: Screen;
  test.beforeAll(async () => void (screen = await Screen.start()));
  test.afterAll(() => screen.stop());

  async function dragToThunar(window: ValiseWindow, name: string, target: string) {
    mkdirSync(target);
    await screen.place(await screen.window('a.zip – Valise'), { x: 20, y: 40, width: 1000, height: 600 });
    const { box } = await screen.openThunar(target);
    const started = await screen.untilDragging();
    await screen.drag(await pointAt(screen, window, window.row(name)), centreOf(box), started);
  }

  test('a large folder arrives whole from one drag', async ({ launch, folder, staged }) => {
    writeFileSync(join(folder, 'a.zip'), LARGE_ZIP);
    const window = await launch(['a.zip'], { env: { DISPLAY: screen.display } });
    const target = join(folder, 'large');
    await dragToThunar(window, 'folder', target);
    await expect(() => {
      expect(readFileSync(join(target, 'folder/deep/small.txt'), 'utf8')).toBe('small');
      expect(readFileSync(join(target, 'folder/large')).equals(LARGE)).toBe(true);
    }).toPass();
    expect(staged()).toEqual([]);
  });

  test('the first drag from an encrypted zip drops, and the password is asked for afterwards', async ({
    launch,
    pack,
    folder,
    staged,
  }) => {
    const window = await launch([pack('a.zip', SECRETS, ['-psesame', '-mem=AES256'])], {
      env: { DISPLAY: screen.display },
    });
    const target = join(folder, 'unlocked');
    await dragToThunar(window, 'secret', target);
    await unlock(window);
    await expect(() => expect(readTree(target)).toEqual({ secret: 'top secret' })).toPass();
    expect(staged()).toEqual([]);
  });
});

test('a copy in progress holds off changes, survives the window, and then the app ends', async ({
  launch,
  folder,
  profile,
}) => {
  writeFileSync(join(folder, 'a.zip'), LARGE_ZIP);
  const window = await launch(['a.zip']);
  const view = await (await dragger(window))('folder');
  const file = await open(join(view, 'large'));
  const { buffer: start } = await file.read(Buffer.alloc(1000));

  await window.row('other.txt').click();
  await window.press('Delete');
  await window.dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(window.jobs).toContainText('cannot be changed while other work on it is in progress');

  const ended = window.app.waitForEvent('close', { timeout: 0 });
  await Promise.all([
    window.page.waitForEvent('close'),
    window.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close()),
  ]);
  expect(Buffer.concat([start, await file.readFile()]).equals(LARGE)).toBe(true);
  expect(await readFile(join(view, 'deep/small.txt'), 'utf8')).toBe('small');
  await file.close();
  await ended;
  expect(mountsIn(profile)).toEqual([]);
});

test('a damaged file fails its reader, and the window names it', async ({ launch, folder }) => {
  const entries = [
    { name: 'folder/bad', data: LARGE, stated: { crc: 1 } },
    { name: 'other.txt', data: 'other' },
  ];
  writeFileSync(join(folder, 'a.zip'), craftZip(entries));
  const window = await launch(['a.zip']);
  const view = await (await dragger(window))('folder');
  await expect(readFile(join(view, 'bad'))).rejects.toThrow('EIO');
  await expect(window.jobs).toContainText('could not get everything');
  await expect(window.jobs).toContainText('folder/bad');
  await window.checkScreen('view-damaged');
});

test('a declined password fails the copy without more questions, and a waiting reader can be killed', async ({
  launch,
  pack,
  folder,
}) => {
  const window = await launch([pack('a.7z', { 'in/a': 'a', 'in/b': 'b', other: '' }, ['-psesame'])]);
  const view = await (await dragger(window))('in');
  await expect(window.dialog).toHaveCount(0);
  const copy = promisify(execFile)('cp', ['-r', view, folder]).catch((error) => error);
  await window.dialog.getByRole('button', { name: 'Cancel' }).click();
  expect((await copy).code).toBe(1);
  expect(readdirSync(join(folder, 'in'))).toEqual([]);

  const waiting = spawn('sh', ['-c', 'until cat "$0"; do sleep 4; done', join(view, 'a')], {
    detached: true,
    stdio: 'pipe',
  });
  await expect(window.dialog).toBeVisible();
  process.kill(-waiting.pid, 'SIGKILL');
  // The pipes close only once `cat` has ended too.
  await once(waiting, 'close');
  await unlock(window);
  await expect(window.dialog).toHaveCount(0);
  expect(await readFile(join(view, 'b'), 'utf8')).toBe('b');
});

test("a filter's matches are each at the top of the view", async ({ launch, pack }) => {
  const window = await launch([pack('a.zip', SECRETS, ['-psesame'])]);
  const drags = await recordDrags(window);
  await window.page.getByLabel('Filter by name').fill('one');
  await expect(window.names).toHaveText(['one.txt', 'one.txt']);
  await window.rows.first().click();
  await window.press('Control+A');
  await beginDrag(window, 'one.txt');
  await poll(drags).toHaveLength(1);
  await window.page.mouse.up();
  const [paths] = await drags();
  const first = readFile(paths[0], 'utf8');
  await unlock(window);
  expect(paths.map((path) => basename(path))).toEqual(['one.txt', 'one (2).txt']);
  expect([await first, await readFile(paths[1], 'utf8')]).toEqual(['1', '2']);
});

test('the session that serves a view is refused it, instead of waiting for itself', async ({
  launch,
  folder,
}) => {
  writeFileSync(join(folder, 'a.zip'), LARGE_ZIP);
  const window = await launch(['a.zip']);
  await window.drop([join(await (await dragger(window))('folder'), 'deep')]);
  await expect(window.jobs).toContainText('cannot be added back to it');
  expect(readFileSync(join(folder, 'a.zip')).equals(LARGE_ZIP)).toBe(true);
  await window.enter('folder');
});

test('a large copy can be pasted into its own archive', async ({ launch, folder }) => {
  writeFileSync(join(folder, 'a.zip'), LARGE_ZIP);
  const window = await launch(['a.zip']);
  await window.enter('folder');
  await window.row('large').click();
  await window.press('Control+C');
  await expect(window.jobs).toContainText('Copied “large”');
  await window.enter('deep');
  await window.press('Control+V');
  await expect(window.names).toHaveText(['large', 'small.txt']);
});

test('no mount outlasts a crash', async ({ launch, folder, profile }) => {
  writeFileSync(join(folder, 'a.zip'), LARGE_ZIP);
  const window = await launch(['a.zip']);
  await (
    await dragger(window)
  )('folder');
  expect(mountsIn(profile)).toHaveLength(1);
  process.kill(await window.app.evaluate(() => process.pid), 'SIGKILL');
  await poll(() => mountsIn(profile)).toEqual([]);
  await poll(() => readdirSync(join(profile, 'cache/valise'))).toEqual([]);
});
