import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import {
  previewEntry,
  type PreviewOptions,
} from '../../../../../src/main/archive/inspect/preview/preview-entry';
import { lineBlocks, MAX_LINE_BYTES } from '../../../../../src/main/archive/inspect/text/line-blocks';
import { seededBytes } from '../../../../support/files';

async function* inPieces(bytes: Buffer, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

function preview(contents: Buffer | string, options: PreviewOptions = {}, pieceSize = 1 << 20) {
  const bytes = Buffer.from(contents);
  const entry = { type: 'file', size: bytes.length, open: () => inPieces(bytes, pieceSize) };
  return previewEntry(entry, { locale: 'en-US', ...options }, (shown) => shown);
}

const MENU = 'Café menu for Zoë\nThe crème brûlée costs 5 € – “really”\nlast line\n';

describe('a text reads the same however it was saved', () => {
  it.each([
    ['UTF-8', Buffer.from(MENU), 'UTF-8'],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${MENU}`), 'UTF-8'],
    ['decomposed accents', Buffer.from(MENU.normalize('NFD')), 'UTF-8'],
    ['CRLF', Buffer.from(MENU.replaceAll('\n', '\r\n')), 'UTF-8'],
    ['CR', Buffer.from(MENU.replaceAll('\n', '\r')), 'UTF-8'],
    ...['UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'].map((name) => [
      `${name} with a mark`,
      iconv.encode(MENU, name, { addBOM: true }),
      name,
    ]),
    ...['UTF-16LE', 'UTF-16BE'].map((name) => [`${name} without one`, iconv.encode(MENU, name), name]),
  ])('%s', async (_, bytes, encoding) => {
    expect(await preview(bytes)).toMatchObject({ text: MENU, encoding: { encoding, guessed: false } });
  });

  it.each([
    ['windows-1252', MENU],
    ['windows-1251', 'id;name\n1;Отчёт о продажах за первый квартал\n'],
    ['KOI8-R', 'Привет, это старое письмо из архива.\n'],
    ['windows-1250', 'Příliš žluťoučký kůň úpěl ďábelské ódy.\n'],
    ['Shift_JIS', '会議の資料を添付します。よろしくお願いします。\n'],
    ['GBK', '这是一个用于测试的中文文件，请查看内容。\n'],
    ['CP949', '안녕하세요. 회의 자료를 보내 드립니다.\n'],
  ])('%s, which is shown as a guess', async (encoding, text) => {
    expect(await preview(iconv.encode(text, encoding))).toMatchObject({
      text,
      encoding: { encoding, guessed: true },
    });
  });

  it.each(['Отчёт о продажах\r\nза первый квартал\r\n', '会議の資料です\r\n添付します\r\n'])(
    'unmarked UTF-16: %j',
    async (text) => {
      expect((await preview(Buffer.from(text, 'utf16le'))).text).toBe(text.replaceAll('\r', ''));
    },
  );

  it('UTF-8 with one letter from a Windows page', async () => {
    const bytes = Buffer.concat([Buffer.from('naïve 日本 Zo'), Buffer.of(0xeb), Buffer.from(' café\n')]);
    expect(await preview(bytes)).toMatchObject({
      text: 'naïve 日本 Zoë café\n',
      encoding: { guessed: true },
    });
  });

  it('a legacy page that shows only far into the file', async () => {
    const text = `${'plain line\n'.repeat(20_000)}Отчёт о продажах за первый квартал\n`;
    expect((await preview(iconv.encode(text, 'windows-1251'), {}, 5000)).text).toBe(text);
  });

  it('a chosen page wins over the guess, but not over Unicode', async () => {
    const options = { textEncoding: 'CP866' };
    expect(await preview(Buffer.of(0x80, 0x0a), options)).toMatchObject({
      text: 'А\n',
      encoding: { guessed: false },
    });
    expect((await preview(MENU, options)).text).toBe(MENU);
  });

  it('wherever the chunks are cut', async () => {
    const parts = fc.array(fc.constantFrom('a', ' ', 'é', 'e\u0301', '😀', '日', '\n', '\r\n', '\r'), {
      maxLength: 30,
    });
    const encodings = fc.constantFrom('UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE');
    await fc.assert(
      fc.asyncProperty(
        parts,
        encodings,
        fc.integer({ min: 301, max: 2000 }),
        async (some, encoding, size) => {
          const text = `x${some.join('')}.`.repeat(Math.ceil(70_000 / (some.length + 2)));
          const shown = await preview(iconv.encode(text, encoding, { addBOM: true }), { length: 1e6 }, size);
          expect(shown.text === text.normalize().replace(/\r\n?/g, '\n')).toBe(true);
        },
      ),
      { numRuns: 25 },
    );
  });
});

describe('text or not', () => {
  it.each([
    ['a NUL after a word', 'name\0 and more\n'],
    ['fields filled up with NULs', 'Ann\0\0\0\0\0;Oslo\0\0\0\0\r\nBo\0\0\0\0\0\0;Rome\0\0\0\0\r\n'],
    ['colour codes', '\x1b[31mfailed\x1b[0m\n\x1b[32mpassed\x1b[0m\n'],
    ['a page of HTML', '<!doctype html><script>alert(1)</script><svg></svg>'],
    ['words that start like a signature', 'BMW and ID3 tags\n'],
  ])('%s is text', async (_, text) => expect((await preview(text)).kind).toBe('text'));

  it.each([
    ['noise', seededBytes(3000, 7, 'noise')],
    ['zeros', Buffer.alloc(3000)],
    ['a table of small numbers', Buffer.from(Uint16Array.from({ length: 500 }, (_, at) => at).buffer)],
    ['a program', Buffer.from('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0 some words', 'latin1')],
  ])('%s is hex', async (_, bytes) => {
    expect(await preview(bytes)).toEqual({ kind: 'hex', bytes: new Uint8Array(bytes), truncated: false });
  });
});

describe('a long text', () => {
  const text = Array.from({ length: 50_000 }, (_, at) => `line ${at + 1} of many\n`).join('');

  it('shows its beginning', async () => {
    expect(await preview(text, { length: 1000 }, 4096)).toMatchObject({
      text: text.slice(0, 1000),
      truncated: true,
      startsLate: false,
    });
  });

  it.each([1, 30, 4321, 49_999, 50_000])('shows the part around line %i', async (line) => {
    const textPosition = { line, column: 5, length: String(line).length };
    const shown = await preview(text, { length: 1000, textPosition }, 4096);
    expect(shown.text.slice(shown.mark.from, shown.mark.to)).toBe(String(line));
    expect(shown.text.startsWith(`line ${shown.firstLine} `)).toBe(true);
    expect(shown.text.length).toBeLessThanOrEqual(2000);
  });

  it('shows a match far into one line', async () => {
    const shown = await preview(`${'x'.repeat(500_000)}needle`, {
      length: 100,
      textPosition: { line: 1, column: 500_000, length: 6 },
    });
    expect(shown).toMatchObject({
      text: `${'x'.repeat(100)}needle`,
      firstLine: 1,
      startsLate: true,
      mark: { from: 100, to: 106 },
    });
  });

  it('is cut between characters where a line is past the limit', async () => {
    const line = '日'.repeat(MAX_LINE_BYTES / 2);
    const blocks = [];
    for await (const block of lineBlocks(inPieces(Buffer.from(`${line}\nend`), 1 << 20))) blocks.push(block);
    expect(blocks.map(({ cut, firstLine }) => [cut, firstLine])).toEqual([
      [true, 1],
      [false, 1],
      [false, 2],
    ]);
    expect(blocks.map(({ bytes }) => bytes.toString()).join('') === `${line}\nend`).toBe(true);
  });
});
