import { basename } from 'node:path';
import { craftZip } from '../support/craft';
import { writeTempFile } from '../support/files';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT, slowTarGz, zipOfEmptyFiles } from './support/archives';

const TOP = ['docs', 'src', 'app.asar', 'README.md'];
const DOCS = ['old', 'Chapter 1.txt', 'chapter 2.txt', 'chapter 10.txt'];

test('the empty window opens an archive by dialog, from the recent list and by a drop', async ({
  launch,
}) => {
  const [first, second] = [packTree('first.zip', PROJECT), packTree('second.tar', { 'only.txt': '' })];
  const window = await launch();
  await expect(window.page.getByRole('heading', { name: 'Drop an archive here' })).toBeVisible();
  await window.willPick(first);
  await window.button('Open…').click();
  await expect(window.names).toHaveText(TOP);
  expect(await window.title()).toBe('first.zip – Valise');

  await window.menu('close-archive');
  const recent = window.page.getByRole('region', { name: 'Recent archives' });
  await expect(recent.getByRole('listitem')).toContainText([basename(first)]);
  await window.checkScreen('welcome');
  await recent.getByRole('button', { name: /first\.zip/ }).click();
  await expect(window.names).toHaveText(TOP);

  await window.menu('close-archive');
  await expect(recent).toBeVisible();
  await window.drop([second]);
  await expect(window.names).toHaveText(['only.txt']);

  await window.willPick(first);
  const other = await window.nextWindow(() => window.menu('open'));
  await expect(other.names).toHaveText(TOP);
  await expect(window.names).toHaveText(['only.txt']);
});

test('folders, history, the tree, sorting and the filter', async ({ launch }) => {
  const files = Object.entries(PROJECT).map(([name, data]) => ({ name, data }));
  const window = await launch([writeTempFile('implied.zip', craftZip(files))]);
  const { page } = window;
  await expect(window.names).toHaveText(TOP);
  await expect(window.row('docs').getByRole('gridcell').nth(1)).toHaveText('5 kB');
  await expect(window.status).toContainText('4 items, 205.1 kB');

  await window.enter('docs');
  await expect(window.names).toHaveText(DOCS);
  await window.row('chapter 10.txt').click();
  await window.checkScreen('browse');

  const size = page.getByRole('columnheader', { name: 'Size' });
  await size.getByRole('button').click();
  await expect(window.names).toHaveText(['old', 'chapter 10.txt', 'Chapter 1.txt', 'chapter 2.txt']);
  await size.getByRole('button').click();
  await expect(window.names).toHaveText(['old', 'chapter 2.txt', 'Chapter 1.txt', 'chapter 10.txt']);
  await expect(size).toHaveAttribute('aria-sort', 'descending');
  await expect(window.selectedNames).toHaveText(['chapter 10.txt']);
  await window.menu('sort-by-name');
  await expect(window.names).toHaveText(DOCS);

  const before = (await size.boundingBox()).width;
  await size.getByRole('separator').press('ArrowLeft');
  await poll(async () => (await size.boundingBox()).width).toBe(before + 16);

  await window.enter('old');
  await expect(window.crumbs).toHaveText(['implied.zip', 'docs', 'old']);
  await window.button('Back').click();
  await expect(window.selectedNames).toHaveText(['old']);
  await window.button('Forward').click();
  await expect(window.names).toHaveText(['notes.txt']);
  await window.crumbs.first().click();
  await expect(window.selectedNames).toHaveText(['docs']);

  await page.getByRole('treeitem', { name: 'src' }).click();
  await expect(window.names).toHaveText(['main.c']);
  await window.press('ArrowUp');
  await expect(page.getByRole('treeitem', { selected: true })).toHaveText('old');

  await window.press('ControlOrMeta+f');
  await page.keyboard.type('CHAP');
  await expect(window.names).toHaveText(DOCS.slice(1));
  await expect(window.status).toContainText('3 matches');
  await window.checkScreen('filter');
  await window.press('Enter');
  await window.menu('go-to-folder');
  await expect(window.names).toHaveText(DOCS);
  await expect(window.selectedNames).toHaveText(['Chapter 1.txt']);

  await page.getByRole('searchbox').fill('nothing like it');
  await expect(page.getByText('No name contains “nothing like it”')).toBeVisible();
  await window.checkScreen('no-matches');
  await window.press('Escape');
  await expect(window.names).toHaveText(DOCS);

  await window.enter('old');
  await window.resize(440, 420);
  await expect(page.getByRole('tree')).toBeHidden();
  await window.checkScreen('narrow');
  await window.button('Enclosing folders').click();
  await page.getByRole('menuitem', { name: 'docs' }).click();
  await expect(window.names).toHaveText(DOCS);
});

test('selecting and moving by mouse and by keys', async ({ launch }) => {
  const window = await launch([packTree('project.zip', PROJECT)]);
  const { page, selectedNames } = window;
  await expect(page.getByRole('grid')).toBeFocused();
  await expect(window.names).toHaveText(TOP);
  await window.press('ArrowDown', 'Enter');
  await expect(window.names).toHaveText(DOCS);

  await window.press('End', 'Shift+ArrowUp');
  await expect(selectedNames).toHaveText(DOCS.slice(2));
  await expect(window.status).toContainText('2 of 4 selected, 23 bytes');
  await window.press('Control+Home', 'Control+Space');
  await expect(selectedNames).toHaveText(['old', ...DOCS.slice(2)]);
  await window.press('ControlOrMeta+Shift+a');
  await expect(selectedNames).toHaveText(['Chapter 1.txt']);
  await window.press('ControlOrMeta+a');
  await expect(selectedNames).toHaveText(DOCS);
  await window.press('Escape');
  await expect(selectedNames).toHaveText([]);

  await window.row('old').click();
  await window.row('chapter 2.txt').click({ modifiers: ['Shift'] });
  await window.row('Chapter 1.txt').click({ modifiers: ['ControlOrMeta'] });
  await expect(selectedNames).toHaveText(['old', 'chapter 2.txt']);
  await window.row('old').click({ button: 'right' });
  await expect(page.getByRole('menuitem', { name: 'Extract To…' })).toContainText('E');
  await expect(selectedNames).toHaveText(['old', 'chapter 2.txt']);
  await window.checkScreen('context-menu');
  await window.press('Escape', 'Shift+F10', 'End', 'Enter');
  await expect(selectedNames).toHaveText(DOCS);
  await window.row('chapter 10.txt').click();
  await expect(selectedNames).toHaveText(['chapter 10.txt']);

  await window.press('Backspace');
  await expect(selectedNames).toHaveText(['docs']);
  await window.press('r');
  await expect(selectedNames).toHaveText(['README.md']);
  await window.press(process.platform === 'darwin' ? 'Meta+[' : 'Alt+ArrowLeft');
  await expect(selectedNames).toHaveText(['chapter 10.txt']);
});

test('a folder taller than any element scrolls to every row, and never shows a gap', async ({ launch }) => {
  const count = 300_000;
  const window = await launch([writeTempFile('tall.zip', zipOfEmptyFiles(count))]);
  await expect(window.status).toContainText('300,000 items', { timeout: 100_000 });
  await window.press('End');
  await expect(window.row('file 299999')).toBeInViewport({ ratio: 1 });
  await window.checkScreen('tall');
  await window.press('PageUp', 'Home');
  await expect(window.row('file 000000')).toBeInViewport({ ratio: 1 });

  const gaps = await window.page.getByRole('grid').evaluate(async (scroller) => {
    const gaps = [];
    for (const part of [0.5, 0.1, 0.9, 0.3, 0.7, 1]) {
      scroller.scrollTop = part * scroller.scrollHeight;
      await new Promise(requestAnimationFrame);
      const bottom = scroller.querySelector('[data-row]:last-child').getBoundingClientRect().bottom;
      if (bottom < scroller.getBoundingClientRect().bottom - 1) gaps.push(part);
    }
    return gaps;
  });
  expect(gaps).toEqual([]);
  await expect(window.row('file 299999')).toBeInViewport({ ratio: 1 });
  await window.press('ControlOrMeta+a');
  await expect(window.status).toContainText('300,000 of 300,000 selected');
});

test('a compressed tar shows its rows while it is still being read', async ({ launch }) => {
  const window = await launch([slowTarGz()]);
  await window.row('first.txt').click();
  await expect(window.status).toContainText('Reading…');
  await expect(window.names).toHaveText(['first.txt', 'zeros']);
  await expect(window.selectedNames).toHaveText(['first.txt']);
  await window.menu('close-archive');
  await expect(window.button('Open…')).toBeVisible();
});
