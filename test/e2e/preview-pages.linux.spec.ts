import { readFileSync } from 'node:fs';
import { craftRar5 } from '../support/craft-stored';
import { writeTempFile } from '../support/files';
import { pdf, png } from '../support/inspect-samples';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { BLUE, colourTiff, GREEN, libtiff, RED, tiffOf } from '../support/tiff-samples';
import { expect, test } from './support/app';
import { clipboardOf, comic, documents, previewing } from './support/preview';

const firstPixel = (canvas) =>
  canvas.width && [...canvas.getContext('2d').getImageData(0, 0, 1, 1).data].slice(0, 3);

test('a PDF zooms by button, key and wheel, and its text can be selected and copied', async ({ launch }) => {
  const window = await launch([packTree('a.zip', documents('report.pdf'))]);
  const pane = await previewing(window, 'report.pdf');
  const heading = pane.getByText('Annual report');
  const box = await heading.boundingBox();
  const below = await pane.getByText('The office staff').boundingBox();
  async function copy(...points: [x: number, line: typeof box][]) {
    for (const [at, [x, { y, height }]] of points.entries()) {
      await window.page.mouse.move(x, y + height / 2, { steps: 5 });
      if (at === 0) await window.page.mouse.down();
    }
    await window.page.mouse.up();
    await window.page.mouse.move(below.x + below.width + 20, below.y + 100, { steps: 3 });
    await window.press('ControlOrMeta+c');
  }
  // A selection may end in the blank beside a line, and begin there.
  await copy([box.x + 1, box], [box.x + box.width + 20, box]);
  await poll(() => clipboardOf(window)).toBe('Annual report');
  await copy([below.x + below.width + 20, below], [box.x - 15, box]);
  await poll(() => clipboardOf(window)).toMatch(/^Annual report\nThe lighthouse.*\nThe office staff.*bar\.$/);

  const level = pane.locator('.zoom-level');
  const fitted = await level.textContent();
  await window.button('Zoom in').click();
  await expect(level).toHaveText('80%');
  await window.press('+', 'ControlOrMeta+=', '-');
  await expect(level).toHaveText('100%');
  expect(await window.page.evaluate(() => devicePixelRatio)).toBe(1);
  const canvas = pane.getByRole('img', { name: 'Page 1 of 3' });
  await poll(() => canvas.evaluate(({ width, clientWidth }) => width - clientWidth)).toBe(0);

  // What is under the pointer stays there.
  await heading.hover({ position: { x: 2, y: 2 } });
  const before = await heading.boundingBox();
  await window.page.keyboard.down('Control');
  await window.page.mouse.wheel(0, -400);
  await window.page.keyboard.up('Control');
  await expect(level).toHaveText('200%');
  const after = await heading.boundingBox();
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(6);
  expect(after.width / before.width).toBeCloseTo(2, 1);
  await window.checkScreen('preview-pdf-zoomed');
  await window.press('ControlOrMeta+0');
  await expect(level).toHaveText(fitted);
});

test('a PDF fills the window at the page of the pane, and turns page by page', async ({ launch }) => {
  const window = await launch([packTree('a.zip', { 'a.pdf': pdf('One', 'Two', 'Three', 'Four', 'Five') })]);
  const pane = await previewing(window, 'a.pdf');
  await pane.getByRole('group', { name: /^Contents/ }).press('End');
  await expect(pane).toContainText('Page 5 of 5');
  await window.button('View in Full Window').click();
  await expect(window.dialog).toContainText('Page 5 of 5');
  await window.press('ArrowLeft', 'ArrowLeft');
  await expect(window.dialog.getByRole('img', { name: 'Page 3 of 5' })).toBeInViewport({ ratio: 1 });
  await window.checkScreen('viewer-pdf');
  await window.press('Home', 'Space');
  await expect(window.dialog).toContainText('Page 2 of 5');
  await window.press('Escape');
  await expect(window.dialog).toBeHidden();
  await expect(window.button('View in Full Window')).toBeFocused();
});

test('TIFF: every page, thumbnails, and a word on one that cannot be shown', async ({ launch }) => {
  const window = await launch([
    packTree('a.zip', {
      'a.tif': tiffOf(colourTiff(600, 400), colourTiff(300, 400, [BLUE, RED, GREEN, GREEN])),
      'b.tiff': tiffOf(colourTiff(640, 480)),
      'c.tif': readFileSync(libtiff('tiffcp', '-c', 'zstd', colourTiff())),
    }),
  ]);
  const pane = await previewing(window, 'a.tif');
  await poll(() => pane.getByRole('img', { name: 'Page 1 of 2' }).evaluate(firstPixel)).toEqual(RED);
  await poll(() => pane.getByRole('img', { name: 'Page 2 of 2' }).evaluate(firstPixel)).toEqual(BLUE);
  await window.menu('thumbnails');
  await expect(window.row('b.tiff').locator('img')).toHaveJSProperty('naturalWidth', 320);
  await window.checkScreen('preview-tiff');
  await window.row('c.tif').click();
  await expect(pane).toContainText('damaged, or of a kind');

  await window.row('a.tif').click();
  await window.press('Shift+Space');
  await expect(window.dialog).toContainText('Page 1 of 2');
  await window.press('ArrowRight');
  await expect(window.dialog).toContainText('Page 2 of 2');
  await window.press('ArrowRight');
  await expect(window.dialog).toContainText('640 × 480 pixels');
});

test('a comic is read in natural order, through its folders, and is left at the last page seen', async ({
  launch,
}) => {
  const order = [
    'cover.png',
    'Part 2/page 1.png',
    'Part 2/Page 2.png',
    'Part 2/page 10.png',
    'Part 10/1.png',
  ];
  const pages = order.map((path, at) => [path, png(200 + at, 300, Buffer.of(50 * at, 120, 200))]);
  const window = await launch([comic('a.7z', { ...Object.fromEntries(pages), 'ComicInfo.xml': '<a/>' })]);
  await window.button('Read').waitFor();
  await window.checkScreen('comic');
  await window.button('Read').click();
  const title = window.dialog.getByRole('heading');
  const picture = window.dialog.getByRole('img');
  for (const [at, path] of order.entries()) {
    await expect(title).toHaveAttribute('title', path);
    await expect(picture).toHaveJSProperty('naturalWidth', 200 + at);
    await expect(window.dialog).toContainText(`${at + 1} of 5`);
    await window.press('ArrowRight');
  }
  await expect(window.button('Next')).toBeHidden();
  await window.button('Previous').click();
  await expect(title).toHaveText('page 10.png');
  expect((await picture.boundingBox()).height).toBeGreaterThan(
    await window.page.evaluate(() => innerHeight - 50),
  );
  await window.checkScreen('viewer');

  // The zoom carries over to the next page.
  await window.button('Fit the width').click();
  await window.press('ArrowLeft');
  await expect(title).toHaveText('Page 2.png');
  await expect(picture).not.toBeInViewport({ ratio: 0.9 });
  await window.resize(640, 450);
  await window.checkScreen('viewer-small');
  await window.press('Escape');
  await expect(window.selectedNames).toHaveText(['Page 2.png']);
  await window.button('Read').click();
  await expect(title).toHaveText('Page 2.png');
});

test('a cbr is read too', async ({ launch }) => {
  const rar = craftRar5({ '10.png': png(30, 40), '9.png': png(29, 40) });
  const window = await launch([writeTempFile('a.cbr', rar)]);
  await window.button('Read').click();
  await expect(window.dialog.getByRole('img')).toHaveJSProperty('naturalWidth', 29);
  await window.press('ArrowRight');
  await expect(window.dialog.getByRole('img')).toHaveJSProperty('naturalWidth', 30);
});

test('an encrypted comic asks for its password once, and a damaged page does not end it', async ({
  launch,
}) => {
  const pages = { '1.png': png(21, 30), '2.png': png(9, 9).subarray(0, 20), '3.png': png(23, 30) };
  const window = await launch([comic('a.zip', pages, ['-pkey'])]);
  await window.button('Read').click();
  await window.button('Unlock…').click();
  await window.page.getByLabel('Password', { exact: true }).fill('key');
  await window.press('Enter');
  await expect(window.dialog.getByRole('img')).toHaveJSProperty('naturalWidth', 21);
  await window.press('ArrowRight');
  await expect(window.dialog.getByRole('status')).toContainText('damaged');
  await window.press('ArrowRight');
  await expect(window.dialog.getByRole('img')).toHaveJSProperty('naturalWidth', 23);
});

test('in a mirrored window the arrows are mirrored, and code and documents are not', async ({ launch }) => {
  const files = {
    '1.png': png(210, 300),
    '2.png': png(220, 300),
    'a.js': 'run();',
    ...documents('accounts.xlsx'),
  };
  const window = await launch([packTree('a.zip', files)], { env: { LANGUAGE: '', LC_ALL: 'ar_EG.UTF-8' } });
  await expect(window.page.locator('html')).toHaveAttribute('dir', 'rtl');
  await window.row('a.js').click();
  await window.press('Space');
  await expect(window.page.locator('.cm-content')).toHaveCSS('direction', 'ltr');
  await window.row('accounts.xlsx').click();
  await expect(window.page.locator('.grid')).toHaveCSS('direction', 'ltr');
  await window.checkScreen('preview-mirrored');
  await window.row('1.png').click();
  await window.menu('fill-window');
  await expect(window.dialog.getByRole('img')).toHaveJSProperty('naturalWidth', 210);
  expect((await window.dialog.locator('.viewer-arrow.next').boundingBox()).x).toBeLessThan(100);
  await window.checkScreen('viewer-mirrored');
  await window.press('ArrowLeft');
  await expect(window.dialog.getByRole('img')).toHaveJSProperty('naturalWidth', 220);
});
