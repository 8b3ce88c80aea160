import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../e2e/support/desktop';
import { centreOf, Screen } from '../install/support/screen';
import { readTree, tempFolder, writeTree } from '../support/files';
import { poll } from '../support/poll';
import { run } from '../support/programs';
import { Compositor } from './support/compositor';

const TREE = { 'a #1 100%.txt': 'a', 'folder/b.txt': 'b' };
const ON_WAYLAND = '--ozone-platform=wayland';
const WHEEL_DOWN = 5;
const VALISE = /Valise$/;
const LEFT = { x: 10, y: 10, width: 960, height: 640 };
const RIGHT = { x: 990, y: 10, width: 600, height: 640 };
/** On Thunar's first icon, with and without the banner that Thunar shows to root. */
const FIRST_ICON = { x: RIGHT.x + 210, y: RIGHT.y + 128 };

let desktop: Compositor;
test.beforeEach(async () => {
  desktop = new Compositor(await Screen.start({ hasTitleBars: false }));
  await desktop.start();
});
test.afterEach(() => desktop.stop());

test('an archive opens, and extracts by a real pointer', async ({ launch, pack, folder }) => {
  const window = await launch([ON_WAYLAND, pack('a.zip', TREE)], { env: desktop.env });
  await desktop.place(/^a\.zip .* Valise$/, LEFT);
  await expect(window.names).toHaveText(['folder', 'a #1 100%.txt']);
  await desktop.click(
    VALISE,
    window.page
      .getByRole('toolbar')
      .getByRole('button', { name: /^Extract/ })
      .first(),
  );
  await expect(window.jobs).toContainText('Extracted');
  expect(readTree(join(folder, 'a'))).toEqual(TREE);
});

test('a file that is dragged from Thunar is added', async ({ launch, pack, folder }) => {
  const archive = pack('a.zip', TREE);
  const window = await launch([ON_WAYLAND, archive], { env: desktop.env });
  await desktop.place(VALISE, LEFT);
  await expect(window.rows).toHaveCount(2);
  await desktop.openThunar(writeTree({ 'new.txt': 'new' }, join(folder, 'source')), RIGHT);
  await desktop.screen.drag(FIRST_ICON, centreOf(LEFT));
  await expect(window.row('new.txt')).toBeVisible();
  const unpacked = tempFolder();
  run('bsdtar', ['-xf', archive, '-C', unpacked]);
  expect(readTree(unpacked)).toEqual({ ...TREE, 'new.txt': 'new' });
});

test('the progress window makes room for a late question', async ({ launch, pack, folder, runValise }) => {
  writeFileSync(join(folder, 'empty.tar'), Buffer.alloc(10_240));
  pack('locked.7z', { 'secret.txt': 'secret' }, ['-psesame']);
  const window = await launch([ON_WAYLAND, '--extract-here', '--', 'empty.tar'], { env: desktop.env });
  await expect(window.page.locator('.job')).toContainText('empty.tar');
  const before = await desktop.window(VALISE);

  await runValise(['--extract-here', '--', 'locked.7z']);
  await expect(window.dialog).toBeVisible();
  await poll(async () => (await desktop.window(VALISE)).height).toBeGreaterThan(before.height);
  await expect(window.dialog).toBeInViewport({ ratio: 0.99 });
  await expect(window.button('Unlock')).toBeInViewport({ ratio: 1 });
  await desktop.screenshot('wayland-late-question');
  await desktop.click(VALISE, window.dialog.getByLabel('Password', { exact: true }));
  await desktop.screen.xdotool('type', 'sesame');
  await desktop.click(VALISE, window.button('Unlock'));
  await poll(() => readTree(folder)['secret.txt']).toBe('secret');
});

test('a question can be answered in a progress window that the compositor keeps small', async ({
  launch,
  pack,
  folder,
}) => {
  pack('locked.7z', { 'secret.txt': 'secret' }, ['-psesame']);
  const window = await launch([ON_WAYLAND, '--extract-here', '--', 'locked.7z'], { env: desktop.env });
  await desktop.place(VALISE, { x: 10, y: 10, width: 480, height: 110 });
  await desktop.pointAt(VALISE, window.dialog);
  // First, since typing scrolls the field back into view.
  await desktop.screen.xdotool('type', 'sesame');
  await expect(window.dialog.getByLabel('Password', { exact: true })).toHaveValue('sesame');
  await expect(async () => {
    await desktop.screen.xdotool('click', '--repeat', 3, WHEEL_DOWN);
    await expect(window.button('Unlock')).toBeInViewport({ ratio: 1, timeout: 1000 });
  }).toPass();
  await desktop.click(VALISE, window.button('Unlock'));
  await poll(() => readTree(folder)['secret.txt']).toBe('secret');
});

test('Ctrl+C and a paste in Thunar deliver the files', async ({ launch, pack, folder }) => {
  const window = await launch([ON_WAYLAND, pack('a.zip', TREE)], { env: desktop.env });
  await desktop.place(VALISE, LEFT);
  await desktop.click(VALISE, window.row('folder'));
  await desktop.screen.xdotool('key', 'ctrl+a', 'key', 'ctrl+c');
  await expect(window.jobs).toContainText('Copied 2 items');
  const target = join(folder, 'target');
  mkdirSync(target);
  await desktop.openThunar(target, RIGHT);
  await desktop.screen.xdotool('key', 'ctrl+v');
  await expect(() => expect(readTree(target)).toEqual(TREE)).toPass();
});

test('a drag delivers, or else Valise says at once that it cannot, and its Copy does', async ({
  launch,
  pack,
  folder,
}) => {
  const target = join(folder, 'target');
  mkdirSync(target);
  await desktop.openThunar(target, RIGHT);
  const window = await launch([ON_WAYLAND, pack('a.zip', TREE)], { env: desktop.env });
  await desktop.place(VALISE, LEFT);
  const { value: claimsToDeliver } = await window.request('hand-over:can-drag-out');
  await desktop.screen.drag(await desktop.pointAt(VALISE, window.row('folder')), centreOf(RIGHT));
  if (!claimsToDeliver) {
    await expect(window.jobs).toContainText('cannot drop files into other apps');
    await expect(window.jobs.getByRole('button', { name: 'Extract To…' })).toBeVisible();
    await desktop.screenshot('wayland-drag');
    expect(readdirSync(target)).toEqual([]);
    await desktop.click(VALISE, window.jobs.getByRole('button', { name: 'Copy' }));
    await expect(window.jobs).toContainText('Copied “folder”');
    await desktop.place(/^target/, RIGHT);
    await desktop.screen.xdotool('key', 'ctrl+v');
  }
  await expect(() => expect(readTree(target)).toEqual({ 'folder/b.txt': 'b' })).toPass();
});
