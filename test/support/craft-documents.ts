// Documents as other programs than LibreOffice write them, and as no honest program would.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { craftZip, type CraftedZipEntry } from './craft';

type Parts = Record<string, string | Buffer | Omit<CraftedZipEntry, 'name'>>;

export const fixturePath = (name: string) =>
  fileURLToPath(new URL(`../fixtures/documents/${name}`, import.meta.url));

/** A document that LibreOffice wrote. */
export const fixture = (name: string) => readFileSync(fixturePath(name));

export const packageOf = (parts: Parts) =>
  craftZip(
    Object.entries(parts).map(([name, part]) =>
      typeof part === 'string' || Buffer.isBuffer(part) ? { name, data: part } : { name, ...part },
    ),
  );

const OOXML = 'http://schemas.openxmlformats.org';
export const OFFICE_NAMESPACES = Object.entries({
  w: 'wordprocessingml/2006/main',
  p: 'presentationml/2006/main',
  a: 'drawingml/2006/main',
  c: 'drawingml/2006/chart',
  dgm: 'drawingml/2006/diagram',
  r: 'officeDocument/2006/relationships',
  m: 'officeDocument/2006/math',
  mc: 'markup-compatibility/2006',
})
  .map(([prefix, path]) => `xmlns:${prefix}="${OOXML}/${path}"`)
  .join(' ')
  .concat(` xmlns="${OOXML}/spreadsheetml/2006/main"`);

/** An element that declares the namespaces of Office. */
export const officeXml = (name: string, content: string) =>
  `<${name} ${OFFICE_NAMESPACES}>${content}</${name}>`;

/** Each is a type and a target, and the target is its ID too. */
export const relationships = (...links: [string, string][]) =>
  `<Relationships xmlns="${OOXML}/package/2006/relationships">${links
    .map(
      ([type, target]) =>
        `<Relationship Id="${target}" Type="${OOXML}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

export const ooxml = (type: string, main: string, parts: Parts) =>
  packageOf({
    '[Content_Types].xml': `<Types><Override PartName="/${main}" ContentType="application/vnd.${type}.main+xml"/></Types>`,
    '_rels/.rels': relationships(['officeDocument', main]),
    ...parts,
  });

export const wordBody = (body: string) => officeXml('w:document', `<w:body>${body}</w:body>`);

export const docx = (body: string, parts: Parts = {}) =>
  ooxml('openxmlformats-officedocument.wordprocessingml.document', 'word/document.xml', {
    'word/document.xml': wordBody(body),
    ...parts,
  });

export const xlsx = (rows: string, { strings = '', styles = '', settings = '' } = {}) =>
  ooxml('ms-excel.sheet.macroEnabled', 'xl/workbook.xml', {
    'xl/workbook.xml': officeXml(
      'workbook',
      `${settings}<sheets><sheet name="One" r:id="/xl/Sheet.xml"/></sheets>`,
    ),
    'xl/_rels/workbook.xml.rels': relationships(
      ['worksheet', '/xl/Sheet.xml'],
      ['sharedStrings', 'strings.xml'],
      ['styles', 'styles.xml'],
    ),
    'xl/sheet.xml': officeXml('worksheet', `<sheetData>${rows}</sheetData>`),
    'xl/strings.xml': officeXml('sst', strings),
    'xl/styles.xml': officeXml('styleSheet', styles),
  });

export function odf(kind: 'text' | 'spreadsheet' | 'drawing', body: string) {
  const namespaces = ['office', 'text', 'table', 'drawing'].map(
    (name) => `xmlns:${name.replace('drawing', 'draw')}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
  );
  return packageOf({
    mimetype: {
      data: `application/vnd.oasis.opendocument.${kind.replace('drawing', 'graphics')}`,
      stored: true,
    },
    'content.xml': `<office:document-content ${namespaces.join(' ')}><office:body><office:${kind}>${body}</office:${kind}></office:body></office:document-content>`,
  });
}

/** The chapters are read in the order given, and stored in the reverse. */
export function epub(chapters: Parts, parts: Parts = {}) {
  const names = Object.keys(chapters);
  const items = names.map(
    (name) => `<item id="${name}" href="${encodeURI(name)}" media-type="application/xhtml+xml"/>`,
  );
  const spine = names.map((name) => `<itemref idref="${name}"/>`);
  return packageOf({
    mimetype: { data: 'application/epub+zip', stored: true },
    'META-INF/container.xml':
      '<container><rootfiles><rootfile full-path="book/index.opf"/></rootfiles></container>',
    'book/index.opf': `<package><dc:title>Cats & dogs</dc:title><manifest>${items.reverse().join('')}</manifest><spine>${spine.join('')}</spine></package>`,
    ...Object.fromEntries(names.reverse().map((name) => [`book/${name}`, chapters[name]])),
    ...parts,
  });
}

export const pdfStream = (data: string, settings = '') =>
  `<< /Length ${data.length} ${settings} >>\nstream\n${data}\nendstream`;

/** One page that draws in the font /F. `objects` are numbered from 6. It has no table of offsets, which readers rebuild. */
export function pdfPage(
  drawing: string,
  {
    font = '/Subtype /Type1 /BaseFont /Helvetica',
    page = '',
    resources = '',
    objects = new Array<string>(),
  } = {},
) {
  const all = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Count 1 /Kids [3 0 R] >>',
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> ${resources} >> ${page} >>`,
    pdfStream(drawing),
    `<< /Type /Font ${font} >>`,
    ...objects,
  ];
  const body = all.map((object, at) => `${at + 1} 0 obj\n${object}\nendobj\n`).join('');
  return Buffer.from(`%PDF-1.4\n${body}trailer\n<< /Root 1 0 R >>\n%%EOF\n`, 'latin1');
}

export const pdfLines = (...lines: string[]) =>
  `BT /F 12 Tf 14 TL 60 740 Td ${lines.map((line) => `${line} Tj T*`).join(' ')} ET`;

/** A few kilobytes that would take years to read: each form draws the next one twice. */
export function endlessPdf() {
  const forms = Array.from({ length: 60 }, (_, at) =>
    pdfStream(
      at < 59 ? '/X Do /X Do' : pdfLines('(x)'),
      `/Subtype /Form /BBox [0 0 595 842] /Resources << /Font << /F 5 0 R >> /XObject << /X ${at + 7} 0 R >> >>`,
    ),
  );
  return pdfPage('/X Do', { resources: '/XObject << /X 6 0 R >>', objects: forms });
}
