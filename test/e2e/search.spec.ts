import { endlessPdf, fixture } from '../support/craft-documents';
import { packed } from '../support/inspect-samples';
import { seededBytes } from '../support/files';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import type { ValiseWindow } from './support/window';

async function search(window: ValiseWindow, text: string) {
  await window.rows.first().waitFor();
  await window.press('ControlOrMeta+Shift+F');
  await window.page.getByLabel('Text to find').fill(text);
  await window.press('Enter');
  return {
    results: window.page.getByRole('option'),
    summary: window.page.locator('.findings').getByRole('status'),
  };
}

test('finds text through nested archives and encodings, previews a match and goes to it', async ({
  launch,
}) => {
  const log = `${'12:00:00 INFO all is well\n'.repeat(40_000)}12:00:01 ERROR Timeout in payments\n12:00:02 INFO again\n`;
  const window = await launch([
    packTree('backup.zip', {
      'config.ini': Buffer.from('\ufeff[net]\r\ntimeout = 30\r\n', 'utf16le'),
      'logs.tar.gz': packed('logs.tar.gz', { 'app/today.log': log }),
      'photo.raw': seededBytes(900, 1, 'noise'),
    }),
  ]);
  const { results, summary } = await search(window, 'timeout');
  await expect(results).toHaveText([
    'config.ini',
    '2 timeout = 30',
    'logs.tar.gz › app/today.log',
    '40001 12:00:01 ERROR Timeout in payments',
  ]);
  await expect(summary).toHaveText('2 lines in 2 files · 2 files searched');
  await window.button('1 skipped').click();
  await expect(window.page.getByRole('list', { name: '1 skipped' })).toContainText(
    'photo.raw: It is not text',
  );

  await window.page.getByLabel('Text to find').press('ArrowDown');
  const pane = window.page.getByRole('complementary', { name: 'Preview' });
  await expect(pane.locator('mark')).toHaveText('timeout');
  await window.press('End');
  await expect(pane.locator('mark')).toHaveText('Timeout');
  await expect(pane.locator('mark')).toBeInViewport();
  await expect(pane.locator('.cm-gutters').getByText('40001', { exact: true })).toBeInViewport();
  await window.checkScreen('search');

  await window.press('Enter');
  await expect(window.crumbs).toHaveText(['backup.zip', 'logs.tar.gz', 'app']);
  await expect(window.selectedNames).toHaveText(['today.log']);

  await window.press('ControlOrMeta+Shift+F');
  await expect(results).toHaveCount(4);
  await window.resize(480, 600);
  await window.checkScreen('search-narrow');
  await window.button('Match case').click();
  await expect(results).toHaveText(['config.ini', '2 timeout = 30']);
});

test('a runaway expression is stopped, and a wrong one explained', async ({ launch }) => {
  const window = await launch([packTree('a.zip', { a: 'aaa', b: `${'a'.repeat(80)}!` })]);
  const { results, summary } = await search(window, '^(a+)+$');
  await expect(window.page.getByText('No file contains “^(a+)+$”')).toBeVisible();
  await window.button('Regular expression').click();
  await expect(results).toHaveText(['a', '1 aaa']);
  await expect(summary).toContainText('Searching…');
  await window.button('Stop').click();
  await expect(summary).toHaveText('1 line in 1 file · Stopped');

  await window.page.getByLabel('Text to find').fill('(');
  await window.press('Enter');
  await expect(window.page.getByText('Unterminated group')).toBeVisible();
  await window.checkScreen('search-error');
  await window.press('Escape');
  await expect(window.names).toHaveText(['a', 'b']);
});

test('stops at a stated number of lines', async ({ launch }) => {
  const window = await launch([packTree('a.7z', { a: 'line\n'.repeat(50_000) })]);
  const { summary } = await search(window, 'line');
  await expect(summary).toHaveText('10,000 lines in 1 file · Limit reached; there may be more matches');
});

test('says that encrypted files were skipped when the password is not given', async ({ launch }) => {
  const window = await launch([packTree('a.zip', { a: 'secret', b: 'secret' }, ['-pkey'])]);
  await search(window, 'secret');
  await window.dialog.getByRole('button', { name: 'Cancel' }).click();
  await window.button('2 skipped').click();
  await expect(window.page.getByRole('list', { name: '2 skipped' })).toContainText('It is encrypted');
});

const documents = (...names: string[]) => Object.fromEntries(names.map((name) => [name, fixture(name)]));

test('searches documents, says where each match is, and lists those that it cannot read', async ({
  launch,
}) => {
  const window = await launch([
    packTree('harbour.zip', {
      ...documents(
        'accounts.xlsx',
        'locked.docx',
        'report.docx',
        'report.epub',
        'report.pdf',
        'scan.pdf',
        'talk.pptx',
      ),
      'notes.txt': 'Paint the lighthouse\n',
    }),
  ]);
  const { results, summary } = await search(window, 'lighthouse');
  await expect(summary).toHaveText('6 lines in 6 files · 6 files searched', { timeout: 30_000 });
  await expect(results).toHaveText([
    'accounts.xlsx',
    'Fees A2 Lighthouse',
    'notes.txt',
    '1 Paint the lighthouse',
    'report.docx',
    'Page 1 The lighthouse was repainted in spring.',
    'report.epub',
    /^Chapter 1 The lighthouse was/,
    'report.pdf',
    /^Page 1 The lighthouse was/,
    'talk.pptx',
    'Slide 1 A new lighthouse',
  ]);
  await window.button('2 skipped').click();
  await expect(window.page.getByRole('list', { name: '2 skipped' }).getByRole('listitem')).toHaveText([
    /^locked.docx: The document is protected by a password/,
    /^scan.pdf: The document has no text/,
  ]);
  await window.checkScreen('search-documents');

  await window.button('Read PDF, Office and e-book files').click();
  await expect(summary).toContainText('searched');
  await expect(results.filter({ hasText: 'report.docx' })).toHaveCount(0);
  await expect(results.filter({ hasText: 'notes.txt' })).toHaveCount(1);
});

test('a search stops in the middle of a slow PDF', async ({ launch }) => {
  const window = await launch([packTree('a.zip', { 'a.txt': 'x', 'b.pdf': endlessPdf() })]);
  const { summary } = await search(window, 'x');
  await expect(summary).toHaveText('1 line in 1 file · Searching…');
  await window.button('Stop').click();
  await expect(summary).toHaveText('1 line in 1 file · Stopped');
});
