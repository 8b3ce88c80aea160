import fc from 'fast-check';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { loadDocument } from '../../../../../src/main/archive/inspect/documents/identify';
import { LIMITS } from '../../../../../src/main/archive/inspect/documents/limits';
import { readDocument } from '../../../../../src/main/archive/inspect/documents/read-document';
import { readOffice } from '../../../../../src/main/archive/inspect/documents/read-office';
import { peek } from '../../../../../src/main/archive/inspect/peek';
import { cellName } from '../../../../../src/shared/document';
import {
  docx,
  epub,
  fixture,
  odf,
  officeXml,
  ooxml,
  packageOf,
  relationships,
  wordBody,
  xlsx,
} from '../../../../support/craft-documents';
import { rejection } from '../../../../support/engine';

async function read(bytes: Buffer, locale = 'en-US') {
  const { format } = await peek(Readable.from([bytes]), (contents) =>
    loadDocument({ path: 'nameless', size: bytes.length }, contents),
  );
  return (await readOffice({ format, bytes, locale })).document;
}

/** A block, much as Markdown would have it, after its page. */
function outline(block) {
  if (block.kind === 'table') {
    const cell = ({ blocks, columnSpan = 1, rowSpan = 1 }) =>
      blocks.map(outline).join('/') + '>'.repeat(columnSpan - 1) + '^'.repeat(rowSpan - 1);
    return block.rows.map((row) => row.map(cell).join(' | ')).join(' // ');
  }
  const { page, heading, list, runs } = block;
  const text = runs.map(({ text, bold, italic }) =>
    heading ? text : bold ? `*${text}*` : italic ? `_${text}_` : text,
  );
  const marker = heading ? '#'.repeat(heading) : list && ' '.repeat(list.level) + list.marker;
  return [page && `p${page}`, marker, text.join('').trim()].filter(Boolean).join(' ');
}

const sectionsOf = async (bytes: Buffer) =>
  (await read(bytes)).sections.map(({ blocks, asides }) => [
    ...blocks.map(outline),
    ...asides.map(({ kind, blocks }) => `${kind}: ${blocks.map(outline).join('/')}`),
  ]);
const linesOf = async (bytes: Buffer) => (await sectionsOf(bytes)).flat();
const cellsOf = async (bytes: Buffer, locale?: string) =>
  (await read(bytes, locale)).sheets.flatMap(({ rows }) =>
    rows.flatMap(({ row, cells }) => cells.map(({ column, text }) => `${cellName(row, column)} ${text}`)),
  );
const problemIn = async (bytes: Buffer) => (await rejection(read(bytes))).code;

const run = (text: string, before = '') => `<w:r>${before}<w:t xml:space="preserve">${text}</w:t></w:r>`;
const paragraph = (text: string, before = '') => `<w:p>${run(text, before)}</w:p>`;

describe('what LibreOffice wrote', () => {
  it.each(['report.docx', 'report.odt'])('%s has its text, structure and pages', async (name) => {
    expect(await linesOf(fixture(name))).toEqual([
      'p1 # Annual report',
      'p1 The light*house* was _repainted_ in spring.',
      'p1 The office staff didn’t mind the café & bar.',
      'p1 The budget stands.',
      'p1 Berth\tseven\nis free.',
      'p1 ## Next steps',
      'p1 1. Dredge the channel',
      'p1 2. Mend the pier',
      'p1  a) Order timber',
      'p1 • Buy rope',
      'p2 # Traffic',
      'p2 *Arrivals*> // p2 Trawlers | p2 412',
      'p2 We saw an extraordinarily large well-established colony of cormorants.',
      'p2 東京の港から横浜の港まで船で行きます。',
      'p2 Moorings are listed apart.',
      'p2 Boxed remark',
      'p3 # Outlook',
      'p3 An albatross was seen in December.',
      'header: Harbour authority',
      'footer: For the board only',
      'footnote: p1 Paid for by the lottery.',
      'comment: p1 Ask the caterer.',
    ]);
  });

  it('pages come from the recorded breaks, and are left out rather than be wrong', async () => {
    expect(await linesOf(fixture('flowing.odt'))).toContain('p4 Sunday');
    expect(await linesOf(fixture('flowing.docx'))).toContain('Sunday');
  });

  it.each(['accounts.xlsx', 'accounts.ods'])('%s has its cells as formatted', async (name) => {
    expect((await cellsOf(fixture(name))).slice(4)).toEqual([
      'A2 Lighthouse',
      'B2 1,234.50',
      'C2 25.6%',
      'D2 15 March 2024',
      'A3 Two\nyears',
      'B3 2,469.00',
      'A1 gull',
      'B1 gull',
      'C1 gull',
      'AB500 One albatross',
      'A1 42',
    ]);
    const { sheets } = await read(fixture(name));
    expect(sheets.map(({ name, hidden }) => [name, hidden])).toEqual([
      ['Fees', false],
      ['Sightings 2024', false],
      ['Workings', true],
    ]);
    expect(sheets[0].rows[1].cells.slice(0, 2)).toMatchObject([
      { comment: 'Ask the keeper.' },
      { numeric: true },
    ]);
  });

  it.each(['talk.pptx', 'talk.odp'])('%s has its slides and notes', async (name) => {
    expect(await sectionsOf(fixture(name))).toEqual([
      ['# The harbour year', '• A new light*house*', '• More ferries'],
      ['# Traffic', 'Trawlers | 412', 'notes: Pause for questions.'],
      ['# Outlook', 'An albatross\nwas seen'],
    ]);
  });

  it('report.epub has its chapters, stressed by class', async () => {
    const chapters = await sectionsOf(fixture('report.epub'));
    expect(chapters[0][1]).toContain('The light*house* was _repainted_');
    expect(chapters[2]).toEqual(['*Outlook*', 'An albatross was seen in December.']);
  });

  it.each(['active.docx', 'active.odt', 'active.epub'])(
    '%s yields neither its script nor its links',
    async (name) => {
      const document = JSON.stringify(await read(fixture(name)));
      expect(document).toContain('Nothing here may run.');
      expect(document).not.toMatch(/The script ran|remote\.invalid|javascript/);
    },
  );

  it('a thread of its own reads the same, and leaves what is no document', async () => {
    const onThread = (bytes: Buffer) =>
      peek(Readable.from([bytes]), (contents) =>
        readDocument({ path: 'a.docx', size: bytes.length }, contents),
      );
    expect(await onThread(fixture('talk.pptx'))).toEqual(await read(fixture('talk.pptx')));
    expect(await onThread(packageOf({ 'word/list.txt': 'words' }))).toBeUndefined();
  });
});

describe('Word', () => {
  it('any split into runs gives the same text', async () => {
    const pieces = fc.array(
      fc.tuple(fc.constantFrom('e', '\u0301', 'f', 'ﬁ', ' ', '\u00ad', '語'), fc.boolean()),
    );
    await fc.assert(
      fc.asyncProperty(pieces, async (pieces) => {
        const runs = pieces.map(([text, bold]) => run(text, bold ? '<w:rPr><w:b/></w:rPr>' : ''));
        const [{ blocks }] = (await read(docx(`<w:p>${run('x')}${runs.join('<w:proofErr/>')}</w:p>`)))
          .sections;
        const typed = `x${pieces.map(([text]) => text).join('')}`.replaceAll('\u00ad', '').normalize('NFKC');
        expect(blocks[0].runs.map(({ text }) => text).join('')).toBe(typed);
      }),
      { numRuns: 60 },
    );
  });

  it('leaves out field codes, moved text and readings, and keeps results and insertions', async () => {
    const mark = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
    const field = (code: string, result: string) =>
      `${mark('begin')}<w:r><w:instrText>IF</w:instrText></w:r>${code}${mark('separate')}${run(result)}${mark('end')}`;
    const body = `<w:sdt><w:sdtContent><w:p>${field(field('', 'inner'), 'result')}
      <w:moveFrom>${run('moved')}</w:moveFrom><w:ins><w:hyperlink>${run(' new ')}</w:hyperlink></w:ins>
      <w:r><w:ruby><w:rt>${run('みなと')}</w:rt><w:rubyBase>${run('港')}</w:rubyBase></w:ruby></w:r>
      <m:oMath><m:r><m:t> x=1</m:t></m:r></m:oMath></w:p></w:sdtContent></w:sdt>`;
    expect(await linesOf(docx(body))).toEqual(['p1 result new 港 x=1']);
  });

  it('counts a page once, whether its break was asked for, recorded or both', async () => {
    const recorded = '<w:lastRenderedPageBreak/>';
    const section = (type: string) => `<w:sectPr><w:type w:val="${type}"/></w:sectPr>`;
    const row = (...cells: string[]) =>
      `<w:tr>${cells.map((cell) => `<w:tc>${cell}</w:tc>`).join('')}</w:tr>`;
    const split = paragraph('c') + paragraph('d', recorded);
    const body = `${paragraph('a')}<w:p><w:r><w:br w:type="page"/></w:r></w:p>${paragraph('b', recorded)}
      <w:tbl>${row(split, split)}${row(paragraph('e', recorded), paragraph('f'))}</w:tbl>
      <w:p><w:pPr>${section('nextPage')}</w:pPr>${run('g')}</w:p>
      <w:p><w:pPr>${section('continuous')}</w:pPr>${run('h')}</w:p>${paragraph('i')}${section('nextPage')}`;
    expect(await linesOf(docx(body))).toEqual([
      'p1 a',
      'p2 b',
      'p2 c/p3 d | p2 c/p3 d // p4 e | p4 f',
      'p4 g',
      'p4 h',
      'p5 i',
    ]);
  });

  it.each([
    '<p>Größe</p>',
    'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\n' +
      'Content-Transfer-Encoding: quoted-printable\n\n<p>Gr=C3=B6=\n=C3=9Fe</p>\n--b--',
  ])('reads a web page that the document only wraps (%#)', async (page) => {
    const parts = { 'word/_rels/document.xml.rels': relationships(['aFChunk', 'page']), 'word/page': page };
    expect(await linesOf(docx('<w:altChunk r:id="page"/>', parts))).toEqual(['Größe']);
  });

  it('joins cells that are merged downwards', async () => {
    const row = (merge: string, text: string) =>
      `<w:tr><w:tc><w:tcPr><w:vMerge ${merge}/></w:tcPr>${paragraph(text)}</w:tc><w:tc>${paragraph('b')}</w:tc></w:tr>`;
    expect(await linesOf(docx(`<w:tbl>${row('w:val="restart"', 'a')}${row('', '')}</w:tbl>`))).toEqual([
      'p1 a^ | p1 b // p1 b',
    ]);
  });

  it('reads a strict template in UTF-16, under other names and prefixes, with bytes after its end', async () => {
    const xml = `\ufeff<?xml version="1.0" encoding="UTF-16"?><document xmlns="http://purl.oclc.org/ooxml/wordprocessingml/main"
      xmlns:q="http://purl.oclc.org/ooxml/wordprocessingml/main"><body><p><pPr><outlineLvl q:val="1"/></pPr><r><t>Größe</t></r></p></body></document>`;
    for (const part of [Buffer.from(xml, 'utf16le'), Buffer.from(xml, 'utf16le').swap16()]) {
      const bytes = ooxml('ms-word.template.macroEnabledTemplate', 'text/main.xml', {
        'text/main.xml': part,
      });
      expect(await linesOf(Buffer.concat([bytes, Buffer.from('\r\n')]))).toEqual(['p1 ## Größe']);
    }
  });
});

describe('workbooks', () => {
  const styles = `<numFmts><numFmt numFmtId="164" formatCode="#,##0.00\\ &quot;€&quot;;[Red]\\(0\\)"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="9"/></cellXfs>`;
  const row = (...cells: string[]) => `<row>${cells.map((cell) => `<c ${cell}</c>`).join('')}</row>`;

  it('reads every type of cell, also where nothing says which cell it is', async () => {
    const strings = '<si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh></si>';
    const rows =
      row(
        't="s"><v>0</v>',
        't="inlineStr"><is><t>a_x000D_b _x005F_x0041_</t></is>',
        'r="E1" t="b"><v>1</v>',
        't="e"><v>#N/A</v>',
      ) +
      row(
        't="str"><f>A1</f><v>made</v>',
        '><v>0.30000000000000004</v>',
        '><v>4006381333931</v>',
        's="1" t="d"><v>2024-03-15</v>',
      );
    expect(await cellsOf(xlsx(rows, { strings, styles }))).toEqual([
      'A1 東京',
      'B1 a\nb _x0041_',
      'E1 TRUE',
      'F1 #N/A',
      'A2 made',
      'B2 0.3',
      'C2 4006381333931',
      'D2 3/15/2024',
    ]);
  });

  it('formats numbers and dates for the reader’s locale, from either epoch', async () => {
    const rows = row('s="1"><v>45366</v>', 's="2"><v>1234.5</v>', 's="2"><v>-7</v>', 's="3"><v>0.5</v>');
    expect(await cellsOf(xlsx(rows, { styles }))).toEqual([
      'A1 3/15/2024',
      'B1 1,234.50 €',
      'C1 (7)',
      'D1 50%',
    ]);
    expect((await cellsOf(xlsx(rows, { styles }), 'de-DE')).slice(0, 2)).toEqual([
      'A1 15.3.2024',
      'B1 1.234,50 €',
    ]);
    expect((await cellsOf(xlsx(rows, { styles, settings: '<workbookPr date1904="1"/>' })))[0]).toBe(
      'A1 3/16/2028',
    );
  });

  const repeated = (rows: number, columns: number, text: string) =>
    `<table:table-row table:number-rows-repeated="${rows}"><table:table-cell table:number-columns-repeated="${columns}">${text}</table:table-cell></table:table-row>`;
  const ods = (rows: string) => odf('spreadsheet', `<table:table table:name="S">${rows}</table:table>`);

  it('repeats in an ods cost nothing while they are empty, and are refused once they are too many', async () => {
    const text = '<text:p>x</text:p>';
    expect(await cellsOf(ods(repeated(1_000_000, 16_384, '') + repeated(2, 1, text)))).toEqual([
      'A1000001 x',
      'A1000002 x',
    ]);
    expect(await problemIn(ods(repeated(1_000_000, 16_384, text)))).toBe('document-too-large');
  });
});

it('slides come in the order of the show, with their charts, diagrams and comments', async () => {
  const text = (words: string) => `<a:p><a:r><a:t>${words}</a:t></a:r></a:p>`;
  const slide = (shapes: string) => officeXml('p:sld', `<p:cSld><p:spTree>${shapes}</p:spTree></p:cSld>`);
  const bytes = ooxml('openxmlformats-officedocument.presentationml.slideshow', 'show.xml', {
    'show.xml': officeXml(
      'p:presentation',
      '<p:sldIdLst><p:sldId r:id="2.xml"/><p:sldId r:id="1.xml"/></p:sldIdLst>',
    ),
    '_rels/show.xml.rels': relationships(['slide', '1.xml'], ['slide', '2.xml']),
    '1.xml': slide(
      '<p:graphicFrame><c:chart r:id="chart.xml"/><dgm:relIds r:dm="data.xml"/></p:graphicFrame>',
    ),
    '_rels/1.xml.rels': relationships(
      ['chart', 'chart.xml'],
      ['diagramData', 'data.xml'],
      ['comments', 'said.xml'],
    ),
    'chart.xml': officeXml(
      'c:chartSpace',
      `<c:rich>${text('Sales')}</c:rich><c:strCache><c:v>North</c:v></c:strCache>`,
    ),
    'data.xml': officeXml('dgm:dataModel', `<dgm:t>${text('Step')}</dgm:t>`),
    'said.xml': officeXml('p:cmLst', '<p:cm><p:text>Too long</p:text></p:cm>'),
    '2.xml': slide(`<p:sp><p:txBody>${text('First')}</p:txBody></p:sp>`),
  });
  expect(await sectionsOf(bytes)).toEqual([['First'], ['Sales', 'North', 'Step', 'comment: Too long']]);
});

it('white space in OpenDocument counts once, unless it is spelt out', async () => {
  const body =
    '<text:p>\n a \n<text:span> b</text:span><text:s text:c="2"/>c<text:ruby><text:ruby-base>港</text:ruby-base><text:ruby-text>x</text:ruby-text></text:ruby></text:p>';
  expect(await linesOf(odf('text', body))).toEqual(['p1 a b  c港']);
});

it('a drawing has the text of its shapes, by page', async () => {
  const page = (text: string) =>
    `<draw:page><draw:g><draw:rect><text:p>${text}</text:p></draw:rect></draw:g></draw:page>`;
  const bytes = odf('drawing', page('Floor') + page('Kit<text:span>chen</text:span>'));
  expect(await linesOf(bytes)).toEqual(['p1 Floor', 'p2 Kitchen']);
});

describe('books', () => {
  it('chapters follow the spine, and need not be well formed', async () => {
    const bytes = epub({
      'z one.html': `<html><head><title/><script src="a.js"/><style>.no { display: none } @media print { .yes { display: none } }</style></head>
        <body><h2>Caf&eacute;&nbsp;&amp; bar</h2><p class="yes"><span>O</span>nce up&shy;on<i class="no">not</i>\n a <ruby>港<rt>x</rt></ruby>
        <p>Unclosed<br>line<ol start="3"><li>a<ul><li><p>b</p></ul><li>c</ol><pre> x\n  y</pre>`,
      'a.xhtml': Buffer.from(
        '<?xml version="1.0" encoding="ISO-8859-1"?><html><body>Gr\xf6\xdfe</body></html>',
        'latin1',
      ),
    });
    expect(await sectionsOf(bytes)).toEqual([
      ['## Café\u00a0& bar', 'Once upon a 港', 'Unclosed\nline', '3. a', ' • b', '4. c', 'x\n  y'],
      ['Größe'],
    ]);
  });

  it('an encrypted chapter locks a book, and a scrambled font does not', async () => {
    const encrypting = (name: string) =>
      epub(
        { 'a b.html': 'text' },
        {
          'META-INF/encryption.xml': `<encryption xmlns:e="http://www.w3.org/2001/04/xmlenc#"><e:CipherReference URI="${name}"/></encryption>`,
        },
      );
    expect(await problemIn(encrypting('book/a%20b.html'))).toBe('document-locked');
    expect(await linesOf(encrypting('book/font.otf'))).toEqual(['text']);
  });
});

describe('bad documents', () => {
  const withMain = (part) => docx('', { 'word/document.xml': part });
  const good = wordBody(paragraph('text'));
  const laughs = '<!DOCTYPE d [<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;">]>';

  it.each([
    ['cut short', withMain(good.slice(0, -20)), 'document-broken'],
    ['with a wrong checksum', withMain({ data: good, stated: { crc: 1 } }), 'document-broken'],
    [
      'that inflates to more than it states',
      withMain({ data: good.padEnd(1e6), stated: { size: 900 } }),
      'document-broken',
    ],
    [
      'that states too much',
      withMain({ data: good, stated: { size: LIMITS.unpackedBytes + 1 } }),
      'document-too-large',
    ],
    ['with entities of its own', withMain(laughs + wordBody(paragraph('&b;'))), 'document-broken'],
    ['nested without end', withMain(wordBody('<w:sdt>'.repeat(100_000))), 'document-too-large'],
    ['that the zip encrypts', withMain({ data: good, flags: 1 }), 'document-locked'],
  ])('a part %s is refused', async (_, bytes, code) => expect(await problemIn(bytes)).toBe(code));

  it('a long string that many cells share counts each time', async () => {
    const rows = `<row>${'<c t="s"><v>0</v></c>'.repeat(2000)}</row>`;
    expect(await problemIn(xlsx(rows, { strings: `<si><t>${'x'.repeat(32_000)}</t></si>` }))).toBe(
      'document-too-large',
    );
  });

  it('a file past the limit is not read at all', async () => {
    const loading = loadDocument({ path: 'a.pdf', size: LIMITS.fileBytes + 1 }, {});
    expect((await rejection(loading)).code).toBe('document-too-large');
  });
});
