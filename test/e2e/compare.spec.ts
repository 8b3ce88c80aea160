import { seededBytes, writeTree } from '../support/files';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';

const config = (retries: number) =>
  `${Array.from({ length: 30 }, (_, at) => `const option${at} = 'on';\n`).join('')}export const retries = ${retries}; // at most\n`;

test('compares with an archive of another format, text side by side', async ({ launch }) => {
  const window = await launch([
    packTree('old.zip', {
      'config.js': config(3),
      'gone.txt': 'bye',
      'logo.bin': seededBytes(900, 1, 'noise'),
      'notes.txt': 'a\nb\n',
      same: 'x',
    }),
  ]);
  await window.willPick(
    packTree('new.tar.gz', {
      'config.js': config(5),
      'logo.bin': seededBytes(900, 2, 'noise'),
      'new.txt': '<b>hi</b>',
      'notes.txt': 'a\r\nb\r\n',
      same: 'x',
    }),
  );
  await window.rows.first().waitFor();
  await window.menu('compare-with-archive');
  const { page } = window;
  await expect(page.getByRole('option')).toHaveText([
    'config.js Changed',
    'gone.txt Removed',
    'logo.bin Changed',
    'new.txt Added',
    'notes.txt Changed',
  ]);
  await expect(page.getByText('1 added · 1 removed · 3 changed · 1 identical')).toBeVisible();
  await expect(page.locator('.cm-changedText')).toHaveText(['3', '5']);
  await window.checkScreen('compare');
  await window.button('Show unchanged lines too').click();
  await expect(page.getByRole('textbox').first()).toContainText('option0');
  await page.getByRole('listbox').focus();
  await window.resize(480, 600);
  await window.checkScreen('compare-narrow');

  await window.press('ArrowDown', 'ArrowDown');
  await expect(page.getByText('This is not text')).toBeVisible();
  await window.press('ArrowDown');
  await expect(page.getByRole('textbox')).toHaveText(['', '<b>hi</b>']);
  await window.press('ArrowDown');
  await expect(page.getByText('its encoding or line ends differ')).toBeVisible();
  await window.press('Escape');
  await expect(window.row('same')).toBeVisible();
});

test('lines a top folder up with the other side by itself, unless told not to', async ({ launch }) => {
  const window = await launch([packTree('a.7z', { 'v1/a.txt': 'text' })]);
  await window.rows.first().waitFor();
  const ignoring = window.page.getByLabel('Ignore top folders');
  await window.willPick(writeTree({ 'a.txt': 'text' }));
  await window.menu('compare-with-folder');
  await expect(window.page.getByText('The contents are the same')).toBeVisible();
  await window.checkScreen('compare-same');
  await ignoring.uncheck();
  await expect(window.page.getByRole('option')).toHaveText(['a.txt Added', 'v1/a.txt Removed']);

  await window.willPick(packTree('b.zip', { 'v2/a.txt': 'other' }));
  await window.menu('compare-with-archive');
  await expect(window.page.getByRole('option')).toHaveText(['a.txt Changed']);
  await expect(ignoring).toBeChecked();

  await window.willPick(packTree('c.zip', { 'photos/b.txt': '' }));
  await window.menu('compare-with-archive');
  await expect(window.page.getByRole('option')).toHaveText(['photos/b.txt Added', 'v1/a.txt Removed']);
  await expect(ignoring).not.toBeChecked();
});
