import {
  textOf,
  type Block,
  type DocumentPlace,
  type FlowDocument,
  type OfficeDocument,
  type Paragraph,
  type ParagraphPlace,
  type TextRange,
  type Workbook,
} from '../../../../shared/document';
import type { LineMatch } from '../../../../shared/inspection';
import { paragraphsIn } from '../documents/blocks';
import { matchOn } from './find-lines';

/** Is shown each line of a document: a paragraph, a cell or a cell's comment. */
type LineVisitor = (text: string, placeOf: (range: TextRange) => DocumentPlace) => void;

function pageAt({ page, pageBreaks = [] }: Paragraph, offset: number): { readonly page?: number } {
  return page === undefined ? {} : { page: page + pageBreaks.filter((start) => start <= offset).length };
}

function visitFlow({ kind, sections }: FlowDocument, visit: LineVisitor): void {
  sections.forEach(({ blocks, asides }, index) => {
    const inBlocks = (blocks: readonly Block[], where: Pick<ParagraphPlace, 'aside'>): void => {
      for (const paragraph of paragraphsIn(blocks)) {
        visit(textOf(paragraph), (range) => ({
          kind,
          section: index + 1,
          paragraph: paragraph.id,
          ...pageAt(paragraph, range.from),
          ...where,
          ...range,
        }));
      }
    };
    inBlocks(blocks, {});
    for (const aside of asides) inBlocks(aside.blocks, { aside: aside.kind });
  });
}

function visitWorkbook({ kind, sheets }: Workbook, visit: LineVisitor): void {
  sheets.forEach(({ name, rows, blocks }, index) => {
    const sheet = { kind, sheet: index + 1, sheetName: name };
    for (const { row, cells } of rows) {
      for (const { column, text, comment } of cells) {
        if (text) visit(text, (range) => ({ ...sheet, cell: { row, column, inComment: false }, ...range }));
        if (comment)
          visit(comment, (range) => ({ ...sheet, cell: { row, column, inComment: true }, ...range }));
      }
    }
    for (const paragraph of paragraphsIn(blocks))
      visit(textOf(paragraph), (range) => ({ ...sheet, paragraph: paragraph.id, ...range }));
  });
}

/** Gives the first match of each line, and how many lines there are. */
export function findInOffice(
  document: OfficeDocument,
  pattern: RegExp,
): { readonly matches: LineMatch[]; readonly lines: number } {
  const matches: LineMatch[] = [];
  let lines = 0;
  const visit: LineVisitor = (written, placeOf) => {
    lines++;
    const text = written.replace(/[\t\n]/g, ' ');
    const found = pattern.exec(text);
    if (!found) return;
    const [from, { length }] = [found.index, found[0]];
    matches.push({ ...matchOn(text, lines, from, length), place: placeOf({ from, to: from + length }) });
  };
  if (document.kind === 'workbook') visitWorkbook(document, visit);
  else visitFlow(document, visit);
  return { matches, lines };
}
