import iconv from 'iconv-lite';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tempFolder, writeTempFile } from '../support/files';
import { poll } from '../support/poll';
import { packTree, run } from '../support/programs';
import { expect, test } from './support/app';
import { clipboardOf, documents, paneOf, previewing } from './support/preview';

const README = `# Harbour

A **small** tool, with [a guide](docs/guide.md) and \`code\`. ![Build status](badge.svg)

- [x] Dredge the channel
- Mend the pier
  1. Order timber

> Mind the albatross.

| Boat | Berth |
| ---- | ----: |
| Tern |     7 |

\`\`\`sh
harbour --open
\`\`\`

مرحبا بكم في الميناء.
`;

test('Word and ODF text, books and slides are readable', async ({ launch }) => {
  const texts = ['report.docx', 'report.odt', 'report.epub'];
  const others = ['talk.pptx', 'talk.odp', 'scan.docx', 'locked.docx', 'locked.pdf'];
  const window = await launch([packTree('a.zip', documents(...texts, ...others))]);
  const pane = await previewing(window, 'locked.docx');
  await expect(pane).toContainText('protected by a password');
  await window.checkScreen('preview-document-locked');
  for (const name of texts) {
    await window.row(name).click();
    const text = pane.getByRole('document', { name: `Contents of “${name}”` });
    await expect(text).toContainText('The lighthouse was repainted in spring.');
    await expect(text.getByRole('cell', { name: 'Trawlers' })).toBeVisible();
    await window.checkScreen(`preview-${name}`);
  }
  await window.row('report.docx').click();
  await expect(pane.getByRole('heading', { name: 'Annual report' })).toBeVisible();
  await pane.getByRole('document').press('ControlOrMeta+a');
  await window.press('ControlOrMeta+c');
  await poll(() => clipboardOf(window)).toMatch(/Annual report.*albatross/s);
  await window.button('View in Full Window').click();
  await expect(window.dialog).toContainText('Paid for by the lottery.');
  await window.checkScreen('viewer-document');
  await window.press('Escape');

  for (const name of ['talk.odp', 'talk.pptx']) {
    await window.row(name).click();
    await expect(pane.getByRole('document', { name })).toContainText(
      /Slide 2.*Speaker notes.*Pause.*Slide 3/,
    );
  }
  await window.checkScreen('preview-slides');
  await window.row('scan.docx').click();
  await expect(pane).toContainText('This document has no text');
  await window.row('locked.pdf').click();
  await expect(pane).toContainText('This PDF has a password');
});

test('a workbook has a tab for each sheet', async ({ launch }) => {
  const window = await launch([packTree('a.zip', documents('accounts.ods', 'accounts.xlsx'))]);
  const pane = await previewing(window, 'accounts.ods');
  for (const name of ['accounts.ods', 'accounts.xlsx']) {
    await window.row(name).click();
    await expect(pane.getByRole('grid', { name }).getByRole('gridcell').first()).toHaveText('Item');
    await expect(pane.getByRole('tab')).toHaveText(['Fees', 'Sightings 2024', 'Workings']);
  }
  await pane.locator('[data-comment]').click();
  await expect(pane.getByRole('group', { name: 'Contents of the cell' })).toContainText('Ask the keeper.');
  await window.checkScreen('preview-workbook');
  await pane.getByRole('tab', { name: 'Fees' }).press('ArrowRight');
  await pane.getByRole('grid').press('ControlOrMeta+End');
  await expect(pane.getByRole('gridcell', { name: 'albatross' })).toBeInViewport();
});

test('CSV as people save it is a table, with its source a click away', async ({ launch }) => {
  const prices =
    'Прайс-лист на март;;\r\n;;\r\nТовар;Цена;Заметка\r\nЧай чёрный;1,50;"две\r\nстроки"\r\nМука;0,99\r\n';
  const many = Array.from({ length: 100_000 }, (_, at) => `${at + 1},boat ${at + 1},${at % 97}.5\n`);
  const window = await launch([
    packTree('a.zip', {
      'legacy.csv': iconv.encode(prices, 'windows-1251'),
      'many.csv.gz': gzipSync(`\ufeffid,name,tons\n${many.join('')}`),
      'wide.tsv': iconv.encode('الاسم\tالعمر\r\nسلمى\t31\r\n', 'utf16le', { addBOM: true }),
    }),
  ]);
  const pane = await previewing(window, 'legacy.csv');
  await expect(pane.getByRole('columnheader')).toHaveText(['Товар', 'Цена', 'Заметка']);
  await expect(pane.getByRole('gridcell')).toHaveText([
    'Чай чёрный',
    '1,50',
    'две↵строки',
    'Мука',
    '0,99',
    '',
  ]);
  await expect(pane.getByRole('group', { name: 'Text above the table' })).toHaveText('Прайс-лист на март');
  await pane.getByRole('gridcell', { name: '1,50' }).click();
  await window.press('Shift+ArrowRight', 'ControlOrMeta+c');
  await poll(() => clipboardOf(window)).toBe('1,50\t"две\nстроки"');
  await window.checkScreen('preview-csv');
  await window.button('Show the source').click();
  await expect(pane.getByRole('textbox')).toContainText('Товар;Цена;Заметка');

  await window.row('wide.tsv').click();
  await expect(pane.getByRole('gridcell')).toHaveText(['سلمى', '31']);
  await expect(pane.getByRole('grid')).toHaveCSS('direction', 'rtl');
  await window.checkScreen('preview-csv-rtl');

  await window.row('many.csv.gz').click();
  await expect(pane).toContainText('100,000 rows');
  await expect(pane).toContainText('Unpacked from gzip');
  await pane.getByRole('grid').press('ControlOrMeta+End');
  await expect(pane.getByRole('gridcell', { name: 'boat 100000' })).toBeInViewport({ ratio: 0.9 });
  await expect(pane.getByRole('columnheader', { name: 'id' })).toBeInViewport();
  expect(await pane.getByRole('row').count()).toBeLessThan(60);
  await window.resize(640, 450);
  await window.checkScreen('preview-csv-small');
});

test('Markdown is rendered, also from a compressed file, with its source a click away', async ({
  launch,
}) => {
  const window = await launch([packTree('a.zip', { 'README.md.gz': gzipSync(README) })]);
  const pane = await previewing(window, 'README.md.gz');
  await expect(pane.getByRole('heading', { level: 1 })).toHaveText('Harbour');
  await expect(pane.getByRole('cell')).toHaveText(['Tern', '7']);
  await expect(pane.getByText('مرحبا')).toHaveCSS('direction', 'rtl');
  await window.checkScreen('preview-markdown');
  await window.button('Show the source').click();
  await expect(pane.locator('.tok-heading').last()).toContainText(/Harbour|Berth/);
  await window.button('Show as hex').click();
  await expect(pane).toContainText('000000  1f 8b');
});

test('the preview opens at a match, and marks it', async ({ launch }) => {
  const filler = (line: string, count: number) => line.repeat(count);
  const files = {
    ...documents('accounts.xlsx', 'report.docx', 'report.epub', 'report.pdf', 'talk.pptx'),
    'birds.csv': `id;bird\n${filler('1;gull\n', 5000)}2;"one\nalbatross"\n`,
    'far.csv': `id;bird\n${filler('1;a rather common herring gull\n', 300_000)}2;albatross\n`,
    'link.md': '[a bird](https://birds.invalid/albatross)',
    'long.md': `${filler('Nothing but gulls, all day long.\n\n', 5000)}An **albatross**!\n\n${filler('Gulls.\n\n', 5000)}`,
  };
  const window = await launch([packTree('a.zip', files, ['-mx1'])]);
  await window.menu('search-contents');
  await window.page.getByLabel('Text to find').fill('albatross');
  await window.press('Enter');
  const options = window.page.getByRole('listbox').getByRole('option');
  await expect(options).toHaveCount(2 * Object.keys(files).length, { timeout: 30_000 });
  const pane = paneOf(window);
  for (const [name, view, says] of [
    ['accounts.xlsx', '[role=grid]', 'AB500'],
    ['birds.csv', '[role=grid]', '5,001 rows'],
    ['far.csv', '.code', 'Only the part around the match'],
    ['link.md', '.code', 'birds.invalid'],
    ['long.md', '.markdown', 'An albatross!'],
    ['report.docx', '.office', 'in December'],
    ['report.epub', '.office', 'Chapter 3'],
    ['report.pdf', '.pdf-text', 'Page 3 of 3'],
    ['talk.pptx', '.slide', 'Slide 3'],
  ]) {
    await options.nth((await options.allInnerTexts()).findIndex((text) => text.includes(name)) + 1).click();
    await expect(pane.getByRole('heading', { name })).toBeVisible();
    await expect(pane.locator(`${view} mark`), name).toHaveText('albatross');
    await expect(pane.locator(`${view} mark`), name).toBeInViewport();
    await expect(pane).toContainText(says);
    if (/^(accounts|report.pdf|long)/.test(name)) await window.checkScreen(`preview-match-${name}`);
  }
});

/** The document, with its remote picture at another address. */
function pointingAt(address: string, name: string, part: string) {
  const [path, cwd] = [writeTempFile(name, documents(name)[name]), tempFolder()];
  run('unzip', ['-q', path, part], { cwd });
  const markup = readFileSync(join(cwd, part), 'utf8');
  expect(markup).toContain('http://remote.invalid/');
  writeFileSync(join(cwd, part), markup.replaceAll('http://remote.invalid/', address));
  run('zip', ['-qX', path, part], { cwd });
  return readFileSync(path);
}

/** Its script runs on opening, and all of its page is a link. Readers find the objects without a table of them. */
const activePdf = (address: string) => `%PDF-1.4
1 0 obj << /Type /Catalog /Pages 2 0 R /OpenAction << /S /JavaScript /JS (app.launchURL('${address}')) >> >> endobj
2 0 obj << /Type /Pages /Count 1 /Kids [3 0 R] >> endobj
3 0 obj << /Type /Page /Parent 2 0 R /MediaBox [0 0 300 300] /Contents 4 0 R
  /Resources << /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >> >>
  /Annots [<< /Subtype /Link /Rect [0 0 300 300] /A << /S /URI /URI (${address}) >> >>] >> endobj
4 0 obj << /Length 47 >> stream
BT /F 20 Tf 20 150 Td (Follow this link) Tj ET
endstream endobj
trailer << /Root 1 0 R >>
%%EOF`;

test('nothing in a document runs, loads or leads anywhere', async ({ launch }) => {
  const served = [];
  const server = createServer((request, response) => response.end(String(served.push(request.url))));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const address = `http://127.0.0.1:${server.address().port}/`;
  const html = `<script>document.title = 'ran'</script><img src="${address}a" onerror="document.title = 'ran'">`;
  const files = {
    'active.csv': `a,b\nFollow this link,"${html.replaceAll('"', '""')}"\n=WEBSERVICE("${address}"),2\n`,
    'active.docx': pointingAt(address, 'active.docx', 'word/_rels/document.xml.rels'),
    'active.epub': pointingAt(address, 'active.epub', 'OEBPS/sections/section0001.xhtml'),
    'active.md': `[Follow this link](${address}b) ![](${address}c) [run](javascript:document.title='ran')\n\n${html}\n\n<iframe src="${address}d"></iframe><link rel="stylesheet" href="${address}e">`,
    'active.odt': pointingAt(address, 'active.odt', 'content.xml'),
    'active.pdf': activePdf(address),
  };
  const window = await launch([packTree('a.zip', files)]);
  const pane = await previewing(window, 'active.csv');
  const [title, url] = [await window.page.title(), window.page.url()];
  // The page's policy would stop a request before the server saw it, so attempts are recorded too.
  await window.page.evaluate(() => {
    globalThis.blocked = [];
    addEventListener('securitypolicyviolation', ({ blockedURI }) => globalThis.blocked.push(blockedURI));
  });
  for (const name of Object.keys(files).reverse()) {
    await window.row(name).click();
    const contents = pane.getByLabel(`Contents of “${name}”`);
    await contents.getByText('Follow this link').click({ force: true });
    await expect(
      contents.locator('a, img, script, iframe, link, style, object, embed, [href], [src]'),
    ).toHaveCount(0);
  }
  expect([await window.page.title(), window.page.url(), window.app.windows().length]).toEqual([
    title,
    url,
    1,
  ]);
  expect(await window.page.evaluate(() => globalThis.blocked)).toEqual([]);
  expect((await window.native()).opened).toEqual([]);
  await fetch(`${address}only-the-test`);
  expect(served).toEqual(['/only-the-test']);
  server.close();
});
