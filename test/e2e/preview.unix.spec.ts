import iconv from 'iconv-lite';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { packed, pdf, png, wav } from '../support/inspect-samples';
import { craftZip } from '../support/craft';
import { seededBytes, writeTempFile } from '../support/files';
import { packTree, run } from '../support/programs';
import { expect, test } from './support/app';
import { paneOf, previewing } from './support/preview';
import type { ValiseWindow } from './support/window';

const CODE = '// Greets\nexport function greet(name) {\n  return `Hello, ${name}` + 42;\n}\n';

const factOf = (window: ValiseWindow, label: string) => paneOf(window).locator(`dt:text-is("${label}") + dd`);

test('Space opens a pane that follows the selection: code, legacy text, hex, links', async ({ launch }) => {
  const letter = 'Отчёт о продажах за первый квартал';
  const window = await launch([
    packTree('a.zip', {
      'a.js': CODE,
      'b.txt': iconv.encode(letter, 'windows-1251'),
      'c.bin': Buffer.concat([Buffer.from('\x7fELF\0\x01\x02\x03'), seededBytes(9000, 1, 'noise')]),
      d: { link: 'a.js' },
    }),
  ]);
  const pane = await previewing(window, 'a.js');
  await expect(pane.locator('.tok-keyword').first()).toHaveText('export');
  await window.checkScreen('preview-code');
  await window.button('Details').click();
  await expect(factOf(window, 'Mode')).toHaveText(/^rw-/);
  await expect(factOf(window, 'CRC-32')).toHaveText(/^[0-9a-f]{8}$/);

  await window.row('b.txt').click();
  await expect(pane.getByRole('textbox')).toHaveText(letter);
  await expect(pane.getByLabel('Text encoding').locator(':checked')).toHaveText('windows-1251 (a guess)');
  await window.checkScreen('preview-legacy');
  await pane.getByLabel('Text encoding').selectOption('windows-1252');
  await expect(pane.getByRole('textbox')).toContainText('Îò÷¸ò');

  await window.row('c.bin').click();
  await expect(pane).toContainText('000000  7f 45 4c 46 00 01 02 03  ·ELF····');
  await window.checkScreen('preview-hex');
  await window.press('ArrowDown');
  await expect(pane).toContainText('A link to “a.js”');

  await pane.getByRole('separator').press('ArrowLeft');
  await expect(pane).toHaveCSS('width', '416px');
  await window.row('a.js').click();
  await window.press('Space');
  await expect(pane).toBeHidden();
});

test('details of an entry, its SHA-256, and those of the archive', async ({ launch }) => {
  const path = packTree('a.zip', { 'a.js': CODE.repeat(100) });
  run('zip', ['-z', path], { input: Buffer.from('Release notes\n<b>inside</b>') });
  const window = await launch([path]);
  await previewing(window, 'a.js');
  await window.resize(700, 450);
  await window.checkScreen('preview-small');
  await window.button('Details').click();
  await expect(factOf(window, 'Method')).toHaveText('Deflate');
  const heightOf = async (part: string) => (await window.page.locator(part).boundingBox()).height;
  expect(await heightOf('.preview-contents')).toBeGreaterThan(await heightOf('.details'));
  await window.checkScreen('preview-details-small');
  await window.button('Calculate').click();
  await expect(factOf(window, 'SHA-256')).toHaveText(
    createHash('sha256').update(CODE.repeat(100)).digest('hex'),
  );

  await window.row('a.js').click();
  await window.press('Escape');
  await expect(factOf(window, 'Format')).toHaveText('Zip');
  await expect(factOf(window, 'Ratio')).toHaveText(/^\d% of the original size$/);
  await expect(factOf(window, 'Comment')).toHaveText('Release notes\n<b>inside</b>');
  await window.checkScreen('preview-archive');

  const set = join(
    dirname(packTree('set.7z', { noise: seededBytes(20_000, 1, 'noise') }, ['-v12k'])),
    'set.7z.002',
  );
  await window.willPick(set);
  const second = await window.nextWindow(() => window.menu('open'));
  await expect(factOf(second, 'Volumes')).toHaveText('set.7z.001\nset.7z.002');
});

test('pictures, PDF and sound, inside a nested archive', async ({ launch }) => {
  const media = {
    'a.png': png(640, 400),
    'b.pdf': pdf('First page', 'Second', 'Third', 'Last page'),
    'c.wav': wav(600),
    'd.png': png(9, 9).subarray(0, 20),
  };
  const window = await launch([packTree('outer.zip', { 'media.tar.gz': packed('media.tar.gz', media) })]);
  await window.enter('media.tar.gz');
  const pane = await previewing(window, 'a.png');
  await expect(pane).toContainText('640 × 400 pixels');
  await window.checkScreen('preview-image');

  await window.press('ArrowDown');
  await expect(pane).toContainText('First page');
  const darkPixels = (canvas) =>
    canvas
      .getContext('2d')
      .getImageData(0, 0, canvas.width, canvas.height)
      .data.filter((value) => value < 80).length;
  await expect(pane.getByRole('img', { name: 'Page 1 of 4' })).not.toHaveJSProperty('width', 0);
  expect(await pane.getByRole('img', { name: 'Page 1 of 4' }).evaluate(darkPixels)).toBeGreaterThan(300);
  await window.checkScreen('preview-pdf');
  await pane.getByRole('group', { name: /^Contents/ }).press('End');
  await expect(pane).toContainText('Last page');

  await window.row('c.wav').click();
  await expect(pane.locator('audio')).toHaveJSProperty('duration', 600);
  const seek = (audio) =>
    new Promise((resolve) =>
      Object.assign(audio, { onseeked: () => resolve(audio.currentTime), currentTime: 590 }),
    );
  expect(await pane.locator('audio').evaluate(seek)).toBe(590);
  await expect(window.button('Close the preview')).toBeInViewport();
  await window.checkScreen('preview-audio');

  await window.press('ArrowDown');
  await expect(pane).toContainText('damaged, or of a kind');
});

test('a film', async ({ launch }) => {
  const window = await launch();
  const film = await window.page.evaluate(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 320, height: 180 });
    const painting = setInterval(() => canvas.getContext('2d').fillRect(0, 0, 320, 180), 20);
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm' });
    const parts = [];
    recorder.ondataavailable = ({ data }) => data.size > 0 && parts.push(data) === 4 && recorder.stop();
    recorder.start(50);
    await new Promise((resolve) => (recorder.onstop = resolve));
    clearInterval(painting);
    return [...new Uint8Array(await new Blob(parts).arrayBuffer())];
  });
  await window.drop([packTree('a.7z', { film: Buffer.from(film) })]);
  await expect((await previewing(window, 'film')).locator('video')).toHaveJSProperty('videoWidth', 320);
});

test('a large text shows its beginning, and more on request', async ({ launch }) => {
  const log = Array.from({ length: 60_000 }, (_, at) => `line ${at + 1}\n`).join('');
  const window = await launch([packTree('a.tar.gz', { 'a.log': log })]);
  const pane = await previewing(window, 'a.log');
  await expect(pane.locator('.cm-line').first()).toHaveText('line 1');
  await expect(pane).toContainText('Only the beginning is shown.');
  await window.button('Show More').click();
  await expect(window.button('Show More')).toBeHidden();
  await expect(async () => {
    await pane.locator('.cm-scroller').evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
    await expect(pane).toContainText('line 60000', { timeout: 1000 });
  }).toPass();
});

test('an encrypted entry asks for its password only when told to', async ({ launch }) => {
  const window = await launch([packTree('a.zip', { a: 'first secret', b: 'second secret' }, ['-pkey'])]);
  const pane = await previewing(window, 'a');
  await expect(pane).toContainText('This file is encrypted');
  await window.checkScreen('preview-locked');
  await window.button('Unlock…').click();
  await window.dialog.getByLabel('Password', { exact: true }).fill('key');
  await window.press('Enter');
  await expect(pane).toContainText('first secret');
  await window.row('b').click();
  await expect(pane).toContainText('second secret');
});

test('names and contents that are HTML or SVG stay text, run nothing and load nothing', async ({
  launch,
}) => {
  const requests = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const address = `http://127.0.0.1:${server.address().port}/`;
  const name = '<img src=x onerror="top.ran=1">.html';
  const html = `<script>top.ran = 1</script><img src="${address}">`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="50" height="40" onload="top.ran=1"><script>top.ran=1</script><image href="${address}"/></svg>`;
  const window = await launch([
    writeTempFile(
      'a.zip',
      craftZip([
        { name, data: html },
        { name: 'b.svg', data: svg },
      ]),
    ),
  ]);

  const pane = await previewing(window, name);
  await expect(pane.getByRole('heading')).toHaveText(name);
  await expect(pane.getByRole('textbox')).toHaveText(html);
  await window.row('b.svg').click();
  await expect(pane).toContainText('50 × 40 pixels');
  await window.button('Show the source').click();
  await expect(pane.getByRole('textbox')).toHaveText(svg);

  await window.menu('thumbnails');
  await expect(window.row('b.svg').locator('img')).toHaveJSProperty('naturalWidth', 50);
  await window.menu('search-contents');
  await window.page.getByLabel('Text to find').fill('<script>top.ran = 1');
  await window.press('Enter');
  await expect(window.page.getByRole('option')).toHaveText([name, `1 ${html}`]);

  expect(await window.page.evaluate(() => [globalThis.ran, document.querySelector('img[src="x"]')])).toEqual([
    undefined,
    null,
  ]);
  expect(requests).toEqual([]);
  server.close();
});

test('thumbnails show pictures and keep the keys of the table', async ({ launch }) => {
  const photos = Array.from({ length: 120 }, (_, at) => [
    `photo ${at + 1}.png`,
    png(60, 40, Buffer.of(at * 2, 120, 200)),
  ]);
  const large = png(900, 600, seededBytes(900 * 600 * 3, 1, 'noise'));
  const window = await launch([
    packTree('a.7z', { ...Object.fromEntries(photos), 'large.png': large, 'notes.txt': 'text' }, ['-mx1']),
  ]);
  await window.row('large.png').click();
  await window.press('ControlOrMeta+g');
  await expect(window.row('large.png').locator('img')).toHaveJSProperty('naturalWidth', 320);
  await expect(window.row('photo 3.png').locator('img')).toHaveJSProperty('naturalWidth', 60);
  await expect(window.row('notes.txt').locator('img')).toHaveCount(0);
  await window.press('ArrowRight');
  await expect(window.selectedNames).toHaveText(['notes.txt']);
  await window.checkScreen('thumbnails');
  await window.press('End');
  await expect(window.row('photo 120.png').locator('img')).toHaveJSProperty('naturalWidth', 60);
});
