import type { Block, Cell, Sheet, SheetRow, Workbook } from '../../../../../shared/document';
import { textOfBlocks } from '../blocks';
import { cleanText } from '../clean-text';
import { Composer } from '../composer';
import type { Package } from '../package';
import { childOf, childrenOf, countOf, type Element } from '../tree';
import { openOdf, readBody } from './open';
import { OdfStory, type OdfContext } from './story';

const NUMERIC_TYPES = new Set(['float', 'percentage', 'currency', 'date', 'time']);
/** Programs that do not format their cells write only these. */
const VALUES = [
  'office:string-value',
  'office:value',
  'office:date-value',
  'office:time-value',
  'office:boolean-value',
];

const isShape = ({ name }: Element): boolean => name.startsWith('draw:');

/** Takes the rows of one sheet as they are parsed. */
class SheetReader {
  readonly #context: OdfContext;
  readonly #rows: SheetRow[] = [];
  readonly #shapes: Element[] = [];
  #nextRow: number = 0;

  constructor(context: OdfContext) {
    this.#context = context;
  }

  /** Empty cells and rows are repeated up to the sheet's edge, so only those with text are copied. */
  addRow(row: Element): void {
    const { budget } = this.#context.composer;
    const rowRepeats = countOf(row.attributes['table:number-rows-repeated'], 1) || 1;
    const cells: Cell[] = [];
    let column = 0;
    for (const element of childrenOf(row)) {
      const repeats = countOf(element.attributes['table:number-columns-repeated'], 1) || 1;
      const cell = this.#cell(element);
      if (cell) {
        const copies = repeats * rowRepeats;
        budget.spend(copies, copies * (cell.text.length + (cell.comment?.length ?? 0)));
        for (let copy = 0; copy < repeats; copy++) cells.push({ column: column + copy, ...cell });
      }
      column += repeats;
    }
    for (let copy = 0; cells.length > 0 && copy < rowRepeats; copy++)
      this.#rows.push({ row: this.#nextRow + copy, cells });
    this.#nextRow += rowRepeats;
  }

  finish(table: Element): Sheet {
    const story = new OdfStory(this.#context);
    const shapes = [...childrenOf(childOf(table, 'table:shapes')), ...this.#shapes];
    return {
      name: cleanText(table.attributes['table:name'] ?? ''),
      hidden: this.#context.styles.isHiddenTable(table.attributes['table:style-name']),
      rows: this.#rows,
      blocks: shapes.flatMap((shape): Block[] => story.block(shape)),
    };
  }

  #cell(cell: Element): Omit<Cell, 'column'> | undefined {
    const { attributes } = cell;
    const children = childrenOf(cell);
    for (const shape of children.filter(isShape)) this.#shapes.push(shape);
    const paragraphs = childrenOf(cell, 'text:p');
    const value = VALUES.map((name) => attributes[name]).find((value) => value !== undefined);
    const text = paragraphs.length > 0 ? this.#text(paragraphs) : cleanText(value ?? '');
    const comment = this.#text(childrenOf(childOf(cell, 'office:annotation')));
    if (!text && !comment) return undefined;
    const numeric = NUMERIC_TYPES.has(attributes['office:value-type'] ?? '');
    return { text, ...(numeric && { numeric }), ...(comment && { comment }) };
  }

  #text(paragraphs: readonly Element[]): string {
    if (paragraphs.length === 0) return '';
    // A cell's paragraphs are not kept, so they are neither numbered nor counted with the document's.
    const story = new OdfStory({ ...this.#context, composer: new Composer() });
    return textOfBlocks(paragraphs.flatMap((paragraph) => story.block(paragraph)));
  }
}

export function readOds(parts: Package): Workbook {
  const { context } = openOdf(parts);
  const sheets: Sheet[] = [];
  let reader = new SheetReader(context);
  readBody(parts, context, 'office:spreadsheet', (element, parent) => {
    if (element.name === 'table:table-row') reader.addRow(element);
    else if (element.name === 'table:table') {
      // Other tables, and the sheets that have a source, only cache what is linked from other files.
      const isCache =
        childOf(element, 'table:table-source') && element.attributes['table:name']?.includes("'#");
      if (parent.name === 'office:spreadsheet' && !isCache) sheets.push(reader.finish(element));
      reader = new SheetReader(context);
    } else return false;
    return true;
  });
  return { kind: 'workbook', sheets };
}
