import { createDeflate } from 'node:zlib';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../../../src/main/archive/inspect/documents/limits';
import { searchArchive } from '../../../../../src/main/archive/inspect/search/search-archive';
import { placeLabel } from '../../../../../src/main/cli/document-place';
import {
  docx,
  endlessPdf,
  fixture,
  packageOf,
  pdfLines,
  pdfPage,
  pdfStream,
} from '../../../../support/craft-documents';
import { rejection, using } from '../../../../support/engine';
import { writeTempFile } from '../../../../support/files';
import { packed } from '../../../../support/inspect-samples';

async function search(files, text: string, { regex = false, documents = true, ...options } = {}) {
  const matches = [];
  const onMatches = (chain, found) =>
    void matches.push(...found.map((match) => ({ path: chain.join('>'), ...match })));
  const report = await using(writeTempFile('a.zip', packageOf(files)), (archive) =>
    searchArchive(
      archive,
      { text, regex, documents, ignoreCase: true },
      { onMatches, locale: 'en-US', ...options },
    ),
  );
  return {
    ...report,
    matches,
    places: matches.map(({ path, place, line }) => `${path}:${place ? placeLabel(place, line) : line}`),
    marked: matches.map(({ snippet, snippetColumn, length }) =>
      snippet.slice(snippetColumn, snippetColumn + length),
    ),
    skipped: Object.fromEntries(report.skipped.map(({ path, code }) => [path, code])),
  };
}

const fixtures = (...names: string[]) => Object.fromEntries(names.map((name) => [name, fixture(name)]));
const reports = fixtures('report.docx', 'report.odt', 'report.epub', 'report.pdf');
const others = fixtures('accounts.xlsx', 'accounts.ods', 'talk.pptx', 'talk.odp');

describe('where a match is', () => {
  it('every format gives its page, cell, slide or chapter, in stored order among plain text', async () => {
    const { places, searchedFiles, skipped } = await search(
      { ...reports, 'a.txt': 'albatross', ...others },
      'albatross',
    );
    expect(places).toEqual([
      'report.docx:page 3',
      'report.odt:page 3',
      'report.epub:chapter 3',
      'report.pdf:page 3',
      'a.txt:1',
      'accounts.xlsx:sheet Sightings 2024!AB500',
      'accounts.ods:sheet Sightings 2024!AB500',
      'talk.pptx:slide 3',
      'talk.odp:slide 3',
    ]);
    expect([searchedFiles, skipped]).toEqual([9, {}]);
  });

  it('names the part that is beside the text', async () => {
    const files = fixtures('report.docx', 'accounts.ods', 'talk.pptx', 'flowing.docx');
    expect((await search(files, 'lottery|board|keeper|pause|sunday', { regex: true })).places).toEqual([
      'report.docx:footer',
      'report.docx:page 1 footnote',
      'accounts.ods:sheet Fees!A2 comment',
      'talk.pptx:slide 2 notes',
      'flowing.docx:paragraph 6',
    ]);
  });

  it('is on the later page of a paragraph that runs over two', async () => {
    const bytes = docx('<w:p><w:r><w:t>one </w:t><w:lastRenderedPageBreak/><w:t>two</w:t></w:r></w:p>');
    expect((await search({ a: bytes }, 'two')).matches[0].place).toEqual({
      kind: 'text',
      section: 1,
      paragraph: 1,
      page: 2,
      from: 4,
      to: 7,
    });
  });

  it('goes by content, through nested archives, and into zips that only look like documents', async () => {
    const inner = packed('in.tar.gz', { 'a.bin': fixture('talk.odp'), 'b.txt': fixture('report.pdf') });
    const { places } = await search(
      {
        'in.tar.gz': inner,
        'renamed.zip': fixture('report.docx'),
        'plain.docx': packageOf({ 'word/a.txt': 'albatross' }),
        'stores.zip': packageOf({ 'r.odt': { data: fixture('report.odt'), stored: true } }),
        'about.txt': 'Each begins with %PDF-1.4, albatross',
      },
      'albatross',
    );
    expect(places).toEqual([
      'in.tar.gz>a.bin:slide 3',
      'in.tar.gz>b.txt:page 3',
      'renamed.zip:page 3',
      'plain.docx>word/a.txt:1',
      'stores.zip>r.odt:page 3',
      'about.txt:1',
    ]);
  });

  it('unless asked for, documents are the zips and binary files that they were', async () => {
    const { places, skipped } = await search(fixtures('report.docx', 'report.pdf'), 'albatross', {
      documents: false,
    });
    expect(places).toEqual(['report.docx>word/document.xml:2']);
    expect(skipped).toEqual({ 'report.pdf': 'skipped-binary' });
  });
});

describe('as a reader sees it', () => {
  it.each([
    ['lighthouse was repainted', 'lighthouse was repainted'],
    ["office staff didn't", 'office staff didn’t'],
    ['extraordinarily large well-established colony', 'extraordinarily large well-established colony'],
    ['横浜の港まで船で行きます', '横浜の港まで船で行きます'],
    ['seven  is free', 'seven is free'],
  ])('finds “%s” in every format', async (text, shown) => {
    expect((await search(reports, text)).marked).toEqual([shown, shown, shown, shown]);
  });

  it('finds no markup, and joins no words that are apart', async () => {
    for (const text of ['xmlns', 'colonyof']) expect((await search(reports, text)).places).toEqual([]);
  });
});

describe('PDF', () => {
  const inPdf = async (bytes: Buffer, text: string, regex = false) =>
    (await search({ a: bytes }, text, { regex })).marked;
  const divided = pdfPage(pdfLines('(a well-)', '(known exam-)', '(ple ends)', '(here)'));

  /** A font whose letters stand for other text. */
  function mapping(letters: Record<string, string>) {
    const hex = (text: string) => Buffer.from(text, 'utf16le').swap16().toString('hex');
    const pairs = Object.entries(letters).map(([code, text]) => `<${hex(code).slice(2)}> <${hex(text)}>`);
    const map = `1 begincodespacerange <00> <ff> endcodespacerange ${pairs.length} beginbfchar ${pairs.join(' ')} endbfchar`;
    return { font: '/Subtype /Type1 /BaseFont /Helvetica /ToUnicode 6 0 R', objects: [pdfStream(map)] };
  }

  it('a hyphen at a line’s end may divide a word or belong to it', async () => {
    const { matches, marked } = await search({ a: divided }, 'well-known example');
    expect(marked).toEqual(['well-known example']);
    expect(matches[0]).toMatchObject({
      line: 1,
      snippet: 'a well-known example ends',
      place: { page: 1, range: { from: { item: 0, offset: 2 }, to: { item: 2, offset: 3 } } },
    });
  });

  it.each([
    ['^known.*-$', 'known exam-'],
    ['\\bexample\\b', 'example'],
    ['well-k\\w+', 'well-known'],
    ['ends here$', 'ends here'],
  ])('the expression %s sees a line, and then two', async (expression, shown) => {
    expect(await inPdf(divided, expression, true)).toEqual([shown]);
  });

  it('soft hyphens, ligatures and loose accents are read as words', async () => {
    const bytes = pdfPage(
      pdfLines('(G:odel is eX~)', '(cient)'),
      mapping({ '~': '\u00ad', X: 'ﬃ', ':': '¨' }),
    );
    expect(await inPdf(bytes, 'Gödel is efficient')).toEqual(['Gödel is efficient']);
  });

  it.each([
    ['spacing', '2 Tc (WORK HISTORY) Tj', 'W O R K H I S T O R Y'],
    [
      'kerned spacing',
      '[(W) -60 (O) -200 (R) -200 (K) -200 ( ) -200 (H) -200 (I) -200 (S) -200 (T) -60 (O) -200 (R) -200 (Y)] TJ',
      'WO R K H I S TO R Y',
    ],
  ])('a heading with wide %s is found by its words', async (_name, drawing, shown) => {
    const bytes = pdfPage(`BT /F 12 Tf 60 700 Td ${drawing} ET`);
    expect(await inPdf(bytes, 'work history')).toEqual([shown]);
    expect(await inPdf(bytes, 'R K H', true)).toEqual(['R K H']);
  });

  it('short words, a row of digits and text that is turned stay apart', async () => {
    const turned = 'BT /F 12 Tf 60 400 Td (width) Tj 0 1 -1 0 100 400 Tm (height) Tj ET';
    const bytes = pdfPage(`${pdfLines('(it is up to a vet)', '(1 2 3 4)')} ${turned}`);
    for (const text of ['isup', '23', 'widthheight']) expect(await inPdf(bytes, text)).toEqual([]);
    expect(await inPdf(bytes, '^height$', true)).toEqual(['height']);
  });

  it('right-to-left words are read in order, whichever was drawn first', async () => {
    const [right, left] = ['BT /F 12 Tf 200 700 Td (mLs) Tj ET', 'BT /F 14 Tf 100 700 Td (my) Tj ET'];
    for (const drawing of [`${right} ${left}`, `${left} ${right}`])
      expect(
        await inPdf(pdfPage(drawing, mapping({ s: 'س', L: 'لا', m: 'م', y: 'ي' })), 'سلام يم'),
      ).toHaveLength(1);
  });

  it('a font that is not embedded is read through the shipped character maps', async () => {
    const font = `/Subtype /Type0 /BaseFont /Ryumin-Light /Encoding /90ms-RKSJ-H /DescendantFonts [<< /Type /Font
      /Subtype /CIDFontType0 /BaseFont /Ryumin-Light /FontDescriptor << /FontName /Ryumin-Light /Flags 6 >>
      /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >> >>]`;
    expect(await inPdf(pdfPage(pdfLines('<93fa967b8cea>'), { font }), '日本語')).toEqual(['日本語']);
  });

  it('comments and filled-in fields are searched', async () => {
    const page = `/Annots [<< /Subtype /Text /Rect [0 0 9 9] /Contents (check the sum) >>
      << /Subtype /Widget /FT /Tx /T (total) /Rect [0 20 99 40] /V (the sum is 7) >>]`;
    const { places } = await search({ a: pdfPage('', { page }) }, 'the sum');
    expect(places.sort()).toEqual(['a:page 1', 'a:page 1 comment']);
  });
});

describe('what is skipped', () => {
  const good = fixtures('report.pdf');

  it('a scan, a locked document and a broken one, each with its reason', async () => {
    const { skipped, failures, places } = await search(
      {
        ...fixtures('scan.pdf', 'scan.docx', 'locked.pdf', 'locked.odt'),
        nameless: fixture('locked.docx'),
        'cut.docx': fixture('report.docx').subarray(0, 4000),
        'cut.pdf': fixture('report.pdf').subarray(0, 300),
        ...good,
      },
      'albatross',
    );
    expect(skipped).toEqual({
      'scan.pdf': 'document-no-text',
      'scan.docx': 'document-no-text',
      'locked.pdf': 'document-locked',
      'locked.odt': 'document-locked',
      nameless: 'document-locked',
      'cut.docx': 'document-broken',
      'cut.pdf': 'document-broken',
    });
    expect([failures, places]).toEqual([[], ['report.pdf:page 3']]);
  });

  it('the readable pages of a damaged PDF are searched, and the damage is told', async () => {
    const whole = pdfPage(pdfLines('(albatross)')).toString('latin1');
    const { places, skipped } = await search(
      { a: whole.replace('/Count 1 /Kids [3 0 R]', '/Count 2 /Kids [3 0 R 9 0 R]') },
      'albatross',
    );
    expect([places, skipped]).toEqual([['a:page 1'], { a: 'document-broken' }]);
  });

  it('a document that takes too long', async () => {
    const { skipped, places } = await search({ a: endlessPdf(), b: 'albatross' }, 'albatross', {
      documentLimits: { ...LIMITS, seconds: 1 },
    });
    expect([skipped, places]).toEqual([{ a: 'document-too-slow' }, ['b:1']]);
  });

  it('a PDF that inflates past the memory allowed', async () => {
    const spaces = new Array(300).fill(Buffer.alloc(1e6, ' '));
    const stream = (await buffer(Readable.from(spaces).pipe(createDeflate({ level: 1 })))).toString('latin1');
    const bomb = pdfPage('', {
      page: '/Contents 6 0 R',
      objects: [pdfStream(stream, '/Filter /FlateDecode')],
    });
    const { skipped } = await search({ a: bomb }, 'x', { documentLimits: { ...LIMITS, memoryBytes: 150e6 } });
    expect(skipped).toEqual({ a: 'document-too-large' });
  });

  it('the rest, when a search is stopped in the middle of a slow PDF', async () => {
    const stopper = new AbortController();
    const stopping = search({ ...good, a: endlessPdf() }, 'albatross', {
      signal: stopper.signal,
      onMatches: () => stopper.abort(),
      documentLimits: { seconds: Infinity, memoryBytes: Infinity },
    });
    expect((await rejection(stopping)).code).toBe('cancelled');
  });
});
