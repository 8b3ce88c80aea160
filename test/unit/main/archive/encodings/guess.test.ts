import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import {
  canonicalEncoding,
  loadDecoder,
  nameEncodings,
} from '../../../../../src/main/archive/encodings/encodings';
import { guessEncoding, type EncodingHints } from '../../../../../src/main/archive/encodings/guess';
import { isSurelyUtf8 } from '../../../../../src/main/archive/encodings/utf8';

async function readBack(texts: string[], encoding: string, hints: EncodingHints = {}) {
  const stored = texts.map((text) => iconv.encode(text, encoding));
  return stored.map(await loadDecoder(await guessEncoding(stored, hints)));
}

describe('spellings', () => {
  test.each([
    ['cp932', 'Shift_JIS'],
    ['SHIFT-JIS', 'Shift_JIS'],
    ['Windows-31J', 'Shift_JIS'],
    ['ibm866', 'CP866'],
    ['866', 'CP866'],
    ['CP1252', 'windows-1252'],
    ['ISO_8859-1', 'windows-1252'],
    ['gb2312', 'GBK'],
    ['euc-kr', 'CP949'],
    ['koi8r', 'KOI8-R'],
    ['utf8', 'UTF-8'],
    ['', undefined],
    ['base64', undefined],
    ['utf-16', undefined],
  ])('%s is %s', (label, id) => expect(canonicalEncoding(label)).toBe(id));

  test('an unknown one is refused by name', async () => {
    await expect(loadDecoder('klingon')).rejects.toMatchObject({
      problem: { code: 'unknown-encoding', detail: 'klingon' },
    });
  });
});

describe('decoding', () => {
  test('bytes that are no character are spelled out, and their neighbours kept', async () => {
    const decode = await loadDecoder('utf-8');
    expect(decode(Buffer.from('M\xfcller \xc3\xa9\xe3/x', 'latin1'))).toBe('M%FCller é%E3/x');
    expect((await loadDecoder('sjis'))(Buffer.from('955c812f95', 'hex'))).toBe('表%81/%95');
  });

  test.each(nameEncodings)('%s keeps every separator and loses no byte to U+FFFD', async (id) => {
    expect(canonicalEncoding(id)).toBe(id);
    const decode = await loadDecoder(id);
    const parts = fc.array(fc.uint8Array({ min: 0x30, maxLength: 6 }), { minLength: 1 });
    fc.assert(
      fc.property(parts, (all) => {
        const text = decode(Buffer.concat(all.flatMap((part) => [part, Buffer.from('/')])));
        expect(text).not.toContain('\ufffd');
        expect(text).toBe(all.map((part) => `${decode(Buffer.from(part))}/`).join(''));
      }),
    );
  });
});

describe('guessing from a single name', () => {
  const japanese =
    '請求書.pdf 履歴書.doc ねこ.jpg 会議2019.txt 議事録.txt 新しいフォルダー 山田太郎.xls 桜の写真.png 読んでね.txt';
  const russian = 'Отпуск.jpg резюме.doc НАКЛАДНАЯ.XLS Иванов.pdf фото01.jpg Прайс-лист.xls счёт.pdf дом.png';
  const german = 'Lebenslauf_Jürgen.pdf Prüfung.doc Maße.xls März.txt ÄNDERUNG.TXT';
  const romance = 'résumé.doc Noël.jpg leçon1.pdf año.xls canción.mp3 città.png';
  const central = 'Życiorys.doc zdjęcia Příloha.pdf szerződés.pdf';
  const cases: [string, EncodingHints['maker'], string][] = [
    ['Shift_JIS', 'dos', `${japanese} 表.txt ﾏﾆｭｱﾙ.pdf 第１章（案）.doc`],
    ['EUC-JP', 'unix', japanese],
    [
      'GBK',
      'dos',
      '简历.doc 图片 目录.txt 毕业论文.pdf 照片01.jpg 合同（草稿）.doc 发票.pdf 张伟.xls 使用說明.txt',
    ],
    ['Big5', 'dos', '履歷表.doc 照片01.jpg 報價單.xls 許功蓋.txt 期末報告.ppt 新增資料夾'],
    ['CP949', 'dos', '이력서.hwp 사진01.jpg 견적서.xls 김민수.pdf 과제.doc 여행.png'],
    ['CP866', 'dos', russian],
    ['KOI8-R', 'unix', russian],
    ['windows-1251', 'unix', `${russian} Звіт.doc`],
    ['CP437', 'dos', `${german} ${romance}`],
    ['CP850', 'dos', `${german} ${romance} Relatório.pdf São_Paulo.jpg København.png`],
    ['windows-1252', 'unix', `${german} ${romance} København.png John’s.txt`],
    ['CP852', 'dos', central],
    ['windows-1250', 'windows', central],
    ['CP857', 'dos', 'Fotoğraflar çalışma.doc'],
    ['CP737', 'dos', 'Βιογραφικό.doc'],
    ['CP862', 'dos', 'תמונות'],
    ['windows-874', 'dos', 'รายงาน.doc'],
    [
      'UTF-8',
      'dos',
      `${japanese} ${russian} ${german} é ș.txt Hawaiʻi.jpg घर.txt ไทย 🎉.gif µm.csv Δx.m e\u0301.txt`,
    ],
  ];
  test.each(cases)('%s from %s', async (encoding, maker, list) => {
    const names = list.split(' ');
    const read = [];
    for (const name of names) read.push(...(await readBack([name], encoding, { maker })));
    expect(read).toEqual(names);
  });
});

describe('guessing', () => {
  test('the locale settles what the bytes cannot', async () => {
    const bytes = [Buffer.from('b0a1', 'hex')];
    expect(await guessEncoding(bytes, { locale: 'ko_KR.UTF-8' })).toBe('CP949');
    expect(await guessEncoding(bytes, { locale: 'zh-CN' })).toBe('GBK');
  });

  test('the locale does not overrule clear names', async () => {
    expect(await readBack(['Документы'], 'CP866', { locale: 'ja-JP' })).toEqual(['Документы']);
  });

  test('names in UTF-8 and a garbled one do not spoil the rest', async () => {
    const names = ['Kündigung', 'Größe', 'Verträge', 'Übersicht'].map((name) => iconv.encode(name, 'CP437'));
    const others = [Buffer.from('Документы'), Buffer.from('8fe38f8a8fe396cd8fe3', 'hex')];
    expect(await guessEncoding([...others, ...names], { maker: 'dos' })).toBe('CP437');
  });

  test('a few telling names are found among very many plain ones', async () => {
    const names = Array.from({ length: 100_000 }, (_, n) => Buffer.from(`photo${n}.jpg`));
    names[77_777] = iconv.encode('写真の説明.txt', 'Shift_JIS');
    expect(await guessEncoding(names)).toBe('Shift_JIS');
  });

  test.each([
    'He said “no” – twice…',
    'Total: 12 €',
    'price;£4.50',
    'It was 20°C',
    'a\u00a0b',
    '// © 2004 Example',
    'don’t',
    'café,3',
  ])('the text %s is windows-1252', async (line) => {
    expect(await readBack([line], 'windows-1252', { kind: 'text' })).toEqual([line]);
  });

  test('any bytes get an encoding that can be loaded', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.uint8Array()), async (samples) => {
        const guess = await guessEncoding(samples.map((sample) => Buffer.from(sample)));
        expect(canonicalEncoding(guess)).toBe(guess);
      }),
      { numRuns: 40 },
    );
  });

  test('legacy names that happen to be valid UTF-8 are not taken for it', () => {
    expect(isSurelyUtf8(iconv.encode('图片', 'GBK'))).toBe(false);
    expect(isSurelyUtf8(iconv.encode('сад', 'CP866'))).toBe(false);
    expect(isSurelyUtf8(Buffer.from('图片/café/дом'))).toBe(true);
  });
});
