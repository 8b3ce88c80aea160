import type { Cell, Sheet, SheetRow, Workbook } from '../../../../../shared/document';
import { failure } from '../../../errors';
import { cleanText } from '../clean-text';
import { Composer } from '../composer';
import type { Package } from '../package';
import { childOf, childrenOf, countOf, findAll, textIn, type Element } from '../tree';
import { DrawingReader } from './drawing';
import { NumberFormats } from './number-formats';
import { isOn, Part } from './part';

interface WorkbookContext {
  readonly composer: Composer;
  readonly strings: readonly string[];
  readonly formats: NumberFormats;
}

/** Characters that XML cannot hold are written as `_x000D_`. */
const unescaped = (text: string): string =>
  cleanText(text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))));

/** Leaves out the phonetic runs, which hold the reading of Japanese text. */
function richText(parent: Element | undefined): string {
  const pieces = childrenOf(parent).map((child) => (child.name === 'x:r' ? childOf(child, 'x:t') : child));
  return unescaped(pieces.map((piece) => (piece?.name === 'x:t' ? textIn(piece) : '')).join(''));
}

function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference?.toUpperCase() ?? '')?.[0];
  return letters
    ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}

function readCell(cell: Element, column: number, { strings, formats }: WorkbookContext): Cell {
  const { t: type = 'n', s } = cell.attributes;
  if (type === 'inlineStr') return { column, text: richText(childOf(cell, 'x:is')) };
  const value = textIn(childOf(cell, 'x:v'));
  if (!value) return { column, text: '' };
  if (type === 's') {
    const text = strings[Number(value)];
    if (text === undefined) throw failure('document-broken');
    return { column, text };
  }
  if (type === 'b') return { column, text: isOn(value) ? 'TRUE' : 'FALSE' };
  if (type === 'd') return { column, text: formats.date(value, countOf(s, 0)), numeric: true };
  if (type !== 'n' || !Number.isFinite(Number(value))) return { column, text: unescaped(value) };
  return { column, text: formats.number(Number(value), countOf(s, 0)), numeric: true };
}

function readRows(sheet: Part, context: WorkbookContext): Map<number, Cell[]> {
  const rows = new Map<number, Cell[]>();
  let row = -1;
  sheet.read((element) => {
    if (element.name !== 'x:row') return false;
    // A row or a cell that does not say where it is follows the one before.
    row = Math.max(0, countOf(element.attributes.r, row + 2) - 1);
    let column = -1;
    const cells = rows.get(row) ?? [];
    for (const written of childrenOf(element, 'x:c')) {
      column = columnOf(written.attributes.r) ?? column + 1;
      const cell = readCell(written, column, context);
      if (!cell.text) continue;
      context.composer.budget.spend(1, cell.text.length);
      cells.push(cell);
    }
    if (cells.length > 0) rows.set(row, cells);
    return true;
  });
  return rows;
}

function addComments(rows: Map<number, Cell[]>, comments: Element, { composer }: WorkbookContext): void {
  for (const element of findAll(comments, 'x:comment')) {
    const { ref = '' } = element.attributes;
    const [column, row] = [columnOf(ref), countOf(/\d+/.exec(ref)?.[0], 0) - 1];
    const comment = richText(childOf(element, 'x:text'));
    if (column === undefined || row < 0 || !comment) continue;
    composer.budget.spend(1, comment.length);
    const cells = rows.get(row) ?? [];
    const cell = cells.find((cell) => cell.column === column);
    rows.set(row, [...cells.filter((other) => other !== cell), { column, text: '', ...cell, comment }]);
  }
}

function readSheet({ attributes }: Element, main: Part, context: WorkbookContext): Sheet {
  const part = main.byId(attributes['r:id']);
  // Only the code modules of very old workbooks are listed without a part.
  if (!part && attributes['r:id']) throw failure('document-broken');
  const rows = part ? readRows(part, context) : new Map<number, Cell[]>();
  for (const comments of part?.linked('comments') ?? []) addComments(rows, comments.read(), context);
  const drawings = part?.linked('drawing') ?? [];
  return {
    name: unescaped(attributes.name ?? ''),
    hidden: (attributes.state ?? 'visible') !== 'visible',
    rows: [...rows]
      .map(([row, cells]): SheetRow => ({ row, cells: cells.sort((a, b) => a.column - b.column) }))
      .sort((a, b) => a.row - b.row),
    blocks: drawings.flatMap((drawing) =>
      new DrawingReader(context.composer, drawing).blocks(drawing.read()),
    ),
  };
}

function readSharedStrings(main: Part): string[] {
  const strings: string[] = [];
  main.linked('sharedStrings')[0]?.read((element) => {
    if (element.name === 'x:si') strings.push(richText(element));
    return element.name === 'x:si';
  });
  return strings;
}

export function readXlsx(parts: Package, locale?: string): Workbook {
  const main = Part.main(parts);
  const workbook = main.read();
  const startsIn1904 = isOn(childOf(workbook, 'x:workbookPr')?.attributes.date1904);
  const context = {
    composer: new Composer(),
    strings: readSharedStrings(main),
    formats: new NumberFormats(main.linked('styles')[0]?.read(), startsIn1904, locale),
  };
  const sheets = childrenOf(childOf(workbook, 'x:sheets'), 'x:sheet');
  if (sheets.length === 0) throw failure('document-broken');
  return { kind: 'workbook', sheets: sheets.map((sheet) => readSheet(sheet, main, context)) };
}
