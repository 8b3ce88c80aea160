import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { craftTar, craftZip, withZipComment } from '../support/craft';
import { readTree, writeTempFile } from '../support/files';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT } from './support/archives';

const LONG_NAME = 'Minutes of the annual general meeting of the allotment society, final draft 12.pdf';

test('wildcards, the flat view, and the Type column', async ({ launch }) => {
  const window = await launch([packTree('a.zip', { ...PROJECT, 'docs/old/a.PDF': '', 'z.pdf.txt': '' })]);
  const { page, names } = window;
  await page.getByRole('searchbox').fill('*.pdf');
  await expect(names).toHaveText(['a.PDF']);
  await page.getByRole('searchbox').fill('chapter ?.*');
  await expect(names).toHaveText(['Chapter 1.txt', 'chapter 2.txt']);
  await page.getByRole('searchbox').fill('*.doc');
  await expect(page.getByText('No name matches “*.doc”')).toBeVisible();
  await window.press('Escape');

  await page.getByRole('columnheader', { name: 'Type' }).getByRole('button').click();
  await expect(window.rows.locator('[data-column=type]')).toHaveText([
    'Folder',
    'Folder',
    'ASAR file',
    'MD file',
    'TXT file',
  ]);

  await window.enter('docs');
  await window.button('Flat View').click();
  await expect(names).toHaveText(['a.PDF', 'Chapter 1.txt', 'chapter 2.txt', 'chapter 10.txt', 'notes.txt']);
  await expect(window.status).toContainText('5 files in this folder and below');
  await window.row('notes.txt').click();
  await expect(window.row('notes.txt')).toContainText('docs/old');
  await window.checkScreen('flat');
  await window.menu('go-to-folder');
  await expect(names).toHaveText(['a.PDF', 'notes.txt']);
  await expect(window.button('Flat View')).toHaveAttribute('aria-pressed', 'false');
});

test('columns are chosen, and give way to the name, which is cut in the middle', async ({ launch }) => {
  const window = await launch([packTree('a.zip', { ...PROJECT, [LONG_NAME]: '123456789' })]);
  const { page } = window;
  const headers = page.getByRole('columnheader');
  const row = window.row(LONG_NAME);
  await expect(headers).toHaveText(['Name', 'Size', 'Packed', 'Type', 'Modified']);
  await expect(row.locator('[data-column=modified]')).toContainText(':');

  await window.resize(920, 450);
  await expect(row.locator('[data-column=modified]')).toHaveText(/^\w+ \d+, \d{4}$/);
  await window.resize(700, 450);
  await expect(headers).toHaveText(['Name', 'Size', 'Packed']);
  expect((await headers.first().boundingBox()).width).toBeGreaterThanOrEqual(240);
  const start = row.locator('.row-name > span');
  expect(await start.evaluate((part) => part.scrollWidth > part.clientWidth)).toBe(true);
  expect(await row.locator('.row-name').evaluate((name) => name.scrollWidth <= name.clientWidth)).toBe(true);
  await expect(start).not.toContainText('12.pdf');
  await expect(row.getByRole('gridcell').first()).toHaveAccessibleName(LONG_NAME);
  await window.checkScreen('columns-narrow');

  await window.resize(1080, 680);
  await headers.first().click({ button: 'right' });
  await page.getByRole('menuitemcheckbox', { name: 'Packed' }).click();
  await window.menu('choose-columns');
  await page.getByRole('menuitemcheckbox', { name: 'CRC-32' }).click();
  await expect(row.locator('[data-column=crc32]')).toHaveText('cbf43926');
  await page.reload();
  await expect(headers).toHaveText(['Name', 'Size', 'Type', 'Modified', 'CRC-32']);
  await headers.last().click({ button: 'right' });
  await window.checkScreen('columns');
});

test('a link shows its target, and opens what it leads to', async ({ launch }) => {
  const link = (name: string, data: string) => ({ name, data, mode: 0o120777 });
  const zip = craftZip([
    { name: 'v2/notes.txt', data: 'notes' },
    link('current', 'v2'),
    link('latest.txt', 'current/notes.txt'),
    link('system', '/etc'),
  ]);
  const window = await launch([writeTempFile('links.zip', zip)]);
  await expect(window.row('latest.txt')).toContainText('current/notes.txt');
  await window.row('system').dblclick();
  await expect(window.jobs).toContainText('“system” links to something outside this archive');
  await window.checkScreen('links');

  await window.row('latest.txt').dblclick();
  await poll(async () => (await window.native()).opened).toEqual([expect.stringMatching(/notes\.txt$/)]);
  await window.menu('go-to-link-target');
  await expect(window.selectedNames).toHaveText(['notes.txt']);
  await window.press('Backspace');
  await window.row('current').dblclick();
  await expect(window.crumbs).toHaveText(['links.zip', 'v2']);
});

test('the window starts inside a lone top folder, and Extract All still takes it', async ({ launch }) => {
  const tree = { 'app-1.0/a.txt': 'a', 'app-1.0/src/b.txt': 'b' };
  const path = packTree('download.tar.gz', tree);
  const window = await launch([path]);
  await expect(window.crumbs).toHaveText(['download.tar.gz', 'app-1.0']);
  await expect(window.names).toHaveText(['src', 'a.txt']);
  await window.menu('extract-all');
  await poll(() => existsSync(join(dirname(path), 'app-1.0'))).toBe(true);
  expect(readTree(dirname(path))).toMatchObject(tree);
  await window.press('Backspace');
  await expect(window.names).toHaveText(['app-1.0']);
});

test('a slow scan leaves the first folder once it finds that there is more', async ({ launch, folder }) => {
  const member = (name: string, data: string | Buffer) =>
    gzipSync(craftTar([{ name, data }]).subarray(0, -1024));
  const zeros = Array(20).fill(member('first/zeros', Buffer.alloc(32 * 2 ** 20)));
  const end = gzipSync(craftTar([{ name: 'last.txt', data: '' }]));
  writeFileSync(join(folder, 'slow.tar.gz'), Buffer.concat([...zeros, end]));
  const window = await launch(['slow.tar.gz']);
  await expect(window.names).toHaveText(['first', 'last.txt'], { timeout: 100_000 });
});

test("an archive's comment is shown as text", async ({ launch }) => {
  const comment = 'Release 2.1 <b>signed</b>\r\n\r\n  * Read INSTALL first\r\n  * Keep the folders';
  const zip = withZipComment(craftZip([{ name: 'a.txt' }]), comment);
  const window = await launch([writeTempFile('commented.zip', zip)]);
  await window.resize(700, 450);
  await expect(window.page.getByText('Release 2.1 <b>signed</b>')).toBeVisible();
  await window.checkScreen('comment');
  await window.button('Show More').click();
  await expect(window.page.locator('pre')).toHaveText(/first\n {2}\* Keep/);
  await window.checkScreen('comment-whole');
  await window.button('Hide the comment').click();
  await expect(window.page.getByText('Release 2.1')).toHaveCount(0);
});
