import type { Locator } from '@playwright/test';
import { writeTempFile } from '../support/files';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT, zipOfEmptyFiles } from './support/archives';

/** A point of an element, in parts of its width and height. */
async function pointIn(element: Locator, across: number, down: number): Promise<[number, number]> {
  const { x, y, width, height } = await element.boundingBox();
  return [x + width * across, y + height * down];
}

test('a rubber band selects rows, adds with Ctrl, and takes a block of thumbnails', async ({ launch }) => {
  const window = await launch([writeTempFile('a.zip', zipOfEmptyFiles(10))]);
  const { page, rows, selectedNames } = window;
  const files = (...numbers: number[]) => numbers.map((number) => `file 00000${number}`);
  const stretch = async (from: [number, number], to: [number, number]) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 4 });
  };

  await stretch(await pointIn(rows.last(), 0.6, 3), await pointIn(rows.nth(7), 0.2, 0.5));
  await expect(selectedNames).toHaveText(files(7, 8, 9));
  await window.checkScreen('rubber-band');
  await page.mouse.move(...(await pointIn(rows.nth(8), 0.2, 0.5)));
  await page.mouse.up();
  await expect(selectedNames).toHaveText(files(8, 9));

  await page.keyboard.down('ControlOrMeta');
  await stretch(await pointIn(rows.nth(1), 0.7, 0.5), await pointIn(rows.nth(3), 0.7, 0.5));
  await page.mouse.up();
  await page.keyboard.up('ControlOrMeta');
  await expect(selectedNames).toHaveText(files(1, 2, 3, 8, 9));
  await expect(page.locator('.rubber-band')).toHaveCount(0);

  await window.resize(800, 680);
  await window.menu('thumbnails');
  await expect(page.getByRole('option')).toHaveCount(10);
  await stretch(await pointIn(rows.nth(9), 1.5, 0.5), await pointIn(rows.nth(1), 0.5, 0.5));
  await expect(selectedNames).toHaveText(files(1, 2, 5, 6, 9));
  await window.checkScreen('rubber-band-thumbnails');
});

test('a rubber band held past the edge scrolls', async ({ launch }) => {
  const window = await launch([writeTempFile('a.zip', zipOfEmptyFiles(200))]);
  const { mouse } = window.page;
  const [x, y] = await pointIn(window.rows.nth(2), 0.7, 0.5);
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x, (await pointIn(window.status, 0, 0.9))[1], { steps: 4 });
  await expect(window.status).toContainText('198 of 200 selected', { timeout: 60_000 });
  await mouse.up();
  await expect(window.row('file 000199')).toBeInViewport();
});

test('shortcuts work wherever the focus is, and Ctrl+A never highlights the page', async ({ launch }) => {
  const window = await launch([packTree('a.zip', PROJECT)]);
  const { page, names, selectedNames } = window;
  const highlighted = () => page.evaluate(() => String(getSelection()));
  const clickInTree = async (name: string) => {
    await window.treeLine(name).click();
    await expect(window.crumbs.last()).toHaveText(name);
  };

  await clickInTree('src');
  await window.press('ControlOrMeta+a');
  await expect(selectedNames).toHaveText(['main.c']);
  await page.getByRole('tree').focus();
  await window.press('Delete');
  await expect(window.dialog).toContainText('Delete “main.c”?');
  await window.press('ControlOrMeta+a');
  expect(await highlighted()).toBe('');
  await window.dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(window.jobs).toContainText('Deleted 1 item');

  await clickInTree('docs');
  await window.press('Backspace');
  await expect(selectedNames).toHaveText(['docs']);
  await clickInTree('src');
  await expect(names).toHaveText([]);
  await window.press('ControlOrMeta+a');
  expect(await highlighted()).toBe('');
  await window.press('ControlOrMeta+z');
  await expect(names).toHaveText(['main.c']);

  // A button keeps Enter, and a text field all of its keys.
  await window.row('main.c').click();
  await window.button('Enclosing Folder').press('Enter');
  await expect(selectedNames).toHaveText(['src']);
  await page.getByRole('searchbox').fill('notes');
  await window.press('ControlOrMeta+a', 'Backspace');
  await expect(page.getByRole('searchbox')).toHaveValue('');
});
