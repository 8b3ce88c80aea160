// Moving and pasting with a real pointer, keyboard and clipboard.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { Screen } from '../install/support/screen';
import { writeTree } from '../support/files';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { beginDrag, recordDrags } from './support/drags';
import { filesIn, TREE } from './support/moving';
import type { ValiseWindow } from './support/window';

let screen: Screen;
test.beforeAll(async () => void (screen = await Screen.start()));
test.afterAll(() => screen.stop());

async function onScreen(window: ValiseWindow, target: Locator) {
  const native = await window.app.browserWindow(window.page);
  const [bounds, box] = [await native.evaluate((it) => it.getContentBounds()), await target.boundingBox()];
  return { x: bounds.x + box.x + box.width / 2, y: bounds.y + box.y + box.height / 2 };
}

async function dragOnto(
  window: ValiseWindow,
  source: Locator,
  target: Locator,
  whileAimed?: () => Promise<void>,
) {
  await poll(async () => (await window.menuItem('add-files'))?.enabled).toBe(true);
  // A window learns late that it has been moved.
  await expect(async () => {
    await screen.moveTo(await onScreen(window, source));
    expect(await source.evaluate((element) => element.matches(':hover'))).toBe(true);
  }).toPass();
  const [from, to] = [await onScreen(window, source), await onScreen(window, target)];
  await screen.xdotool('mousedown', 1);
  await screen.glide(from, to);
  await expect(async () => {
    await screen.glide({ x: to.x + 12, y: to.y }, to);
    await expect(target).toHaveAttribute('data-drop-here', { timeout: 500 });
  }).toPass();
  await whileAimed?.();
  await screen.xdotool('mouseup', 1);
}

test('a drag moves rows and tree folders to a folder of the list, tree or breadcrumb', async ({ launch }) => {
  const archive = packTree('drag.zip', TREE);
  const window = await launch([archive], { env: { DISPLAY: screen.display } });
  await screen.window('drag.zip – Valise');
  const name = (text: string) => window.row(text).locator('.row-name');

  await dragOnto(window, name('top.txt'), window.row('docs'), async () => {
    await expect(window.page.getByText('Drop to move to “docs”')).toBeVisible();
    await window.checkScreen('drag-move');
  });
  await expect(window.names).toHaveText(['docs', 'src']);
  await window.enter('docs');
  await dragOnto(window, name('a.txt'), window.treeLine('src'));
  await expect(window.names).toHaveText(['old', 'top.txt']);
  await dragOnto(window, name('old'), window.crumbs.first());
  await expect(window.names).toHaveText(['top.txt']);
  await dragOnto(window, window.treeLine('src'), window.treeLine('docs'));
  await expect(window.names).toHaveText(['src', 'top.txt']);
  expect(filesIn(archive)).toEqual(['docs/src/a.txt', 'docs/src/c.txt', 'docs/top.txt', 'old/b.txt']);
});

test('Paste adds what was copied in Thunar, in place of an earlier Cut', async ({ launch, folder }) => {
  const copied = writeTree({ 'é #1 100%.txt': '1', 'more/2.txt': '2' }, join(folder, 'copied'));
  const archive = packTree('paste.zip', TREE);
  const window = await launch([archive], { env: { DISPLAY: screen.display } });
  await window.row('top.txt').click();
  await window.press('Control+x');
  await window.enter('src');

  await screen.focus((await screen.openThunar(copied)).window);
  // Thunar gives no sign of having listed its folder.
  await expect(async () => {
    await screen.xdotool('key', 'ctrl+a', 'ctrl+c');
    const offered = await window.app.evaluate(({ clipboard }) => clipboard.has('text/uri-list'));
    expect(offered).toBe(true);
  }).toPass();
  await screen.focus(await screen.window('paste.zip – Valise'));
  await screen.xdotool('key', 'ctrl+v');
  await expect(window.names).toHaveText(['more', 'c.txt', 'é #1 100%.txt']);
  expect(filesIn(archive)).toEqual(expect.arrayContaining(['src/more/2.txt', 'top.txt']));
  expect(readdirSync(copied)).toHaveLength(2);

  await window.row('c.txt').click();
  await window.press('Control+c');
  await expect(window.jobs).toContainText('Copied “c.txt”');
  await window.enter('more');
  await window.press('Control+v');
  await expect(window.names).toHaveText(['2.txt', 'c.txt']);
});

test('rows that are handed over as a view move by a drag', async ({ launch }) => {
  const window = await launch([packTree('locked.zip', TREE, ['-psesame'])], {
    env: { DISPLAY: screen.display },
  });
  await screen.window('locked.zip – Valise');
  await dragOnto(window, window.row('src').locator('.row-name'), window.row('docs'));
  await window.dialog.getByLabel('Password', { exact: true }).fill('sesame');
  await window.press('Enter');
  await expect(window.names).toHaveText(['docs', 'top.txt']);
});

test('an earlier view is not added to the archive that serves it', async ({ launch }) => {
  const window = await launch([packTree('locked.zip', TREE, ['-psesame'])]);
  const drags = await recordDrags(window);
  for (const [at, name] of ['src', 'top.txt'].entries()) {
    await beginDrag(window, name);
    await poll(drags).toHaveLength(at + 1);
    await window.page.mouse.up();
  }
  await window.drop((await drags())[0], window.row('docs'));
  await expect(window.jobs).toContainText('cannot be added back to it');
});

test('Paste takes a plain list of files, as KDE copies them', async ({ launch }) => {
  const window = await launch([packTree('a.zip', TREE)], { env: { XDG_CURRENT_DESKTOP: 'KDE' } });
  await window.row('docs').click();
  await window.press('Control+c');
  await expect(window.jobs).toContainText('Copied “docs”');
  await window.enter('src');
  expect((await window.request('edit:copied-files')).value).toEqual([]);
  await window.menu('paste');
  await expect(window.names).toHaveText(['docs', 'c.txt']);
});
