import type { TextRange } from '../../../../shared/document';

export interface GridCell {
  readonly text: string;
  readonly numeric?: boolean | undefined;
  readonly comment?: string | undefined;
}

/** Both count from 0. */
export interface CellPlace {
  readonly row: number;
  readonly column: number;
}

export interface GridMatch extends CellPlace, TextRange {
  readonly inComment?: boolean;
}

/** The row of the headings, for a match that is in one. */
export const HEADING_ROW = -1;

export interface Grid {
  readonly rows: number;
  readonly columns: number;
  /** Without them the columns have letters, and text runs on over empty cells, as in a spreadsheet. */
  readonly headings?: readonly string[] | undefined;
  readonly cellAt: (row: number, column: number) => GridCell | undefined;
}

/** Two opposite corners. */
export interface CellRange {
  readonly anchor: CellPlace;
  readonly focus: CellPlace;
}

const SAMPLE_CELLS = 20_000;
const SAMPLE_ROWS = 200;
const [NARROWEST, WIDEST, CELL_PADDING] = [48, 280, 18];
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;
/** A selection with more cells than this is too much for the clipboard. */
export const MOST_COPIED_CELLS = 5_000_000;

export const numbersFrom = (start: number, end: number): number[] =>
  Array.from({ length: Math.max(0, end - start) }, (_, at) => start + at);

/** The first rows and the last, which hold the largest numbers. */
function sampleRows({ rows, columns }: Grid): number[] {
  const count = Math.min(rows, SAMPLE_ROWS, Math.ceil(SAMPLE_CELLS / columns));
  return [...numbersFrom(0, count), ...numbersFrom(Math.max(count, rows - Math.ceil(count / 10)), rows)];
}

/** Where each column begins, and then where the last one ends. */
export function columnEdges(grid: Grid, measure: (text: string) => number): number[] {
  const { columns, headings, cellAt } = grid;
  const rows = sampleRows(grid);
  const edges = [0];
  for (let column = 0; column < columns; column++) {
    const texts = rows.flatMap((row) => {
      const cell = cellAt(row, column);
      const runsOn = !headings && !cell?.numeric && column < columns - 1 && !cellAt(row, column + 1)?.text;
      return cell && !runsOn ? [cell.text] : [];
    });
    const longest = texts.sort((a, b) => b.length - a.length).slice(0, 8);
    const needed = [headings?.[column] ?? '', ...longest].map((text) =>
      text ? measure(text.slice(0, 100)) : 0,
    );
    const width = Math.min(WIDEST, Math.max(NARROWEST, Math.ceil(Math.max(...needed)) + CELL_PADDING));
    edges.push((edges[column] ?? 0) + width);
  }
  return edges;
}

/** A table runs the way of its first word, as a paragraph does. */
export function directionOf(grid: Grid): 'ltr' | 'rtl' {
  const cells = sampleRows(grid)
    .slice(0, 10)
    .flatMap((row) =>
      numbersFrom(0, Math.min(grid.columns, 20)).map((at) => grid.cellAt(row, at)?.text ?? ''),
    );
  const letter = /\p{L}/u.exec([...(grid.headings ?? []), ...cells].join(''))?.[0] ?? '';
  return RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
}

export function boundsOf({ anchor, focus }: CellRange): { first: CellPlace; last: CellPlace } {
  return {
    first: { row: Math.min(anchor.row, focus.row), column: Math.min(anchor.column, focus.column) },
    last: { row: Math.max(anchor.row, focus.row), column: Math.max(anchor.column, focus.column) },
  };
}

/** As spreadsheets paste it. One cell is copied as it is, and the whole table with its headings. */
export function copiedText(grid: Grid, range: CellRange): string | undefined {
  const { first, last } = boundsOf(range);
  const [height, width] = [last.row - first.row + 1, last.column - first.column + 1];
  if (height * width > MOST_COPIED_CELLS) return undefined;
  const textAt = (row: number, column: number): string => grid.cellAt(row, column)?.text ?? '';
  if (height * width === 1) return textAt(first.row, first.column);
  const columns = numbersFrom(first.column, last.column + 1);
  const quoted = (text: string): string => (/["\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const isWhole = height === grid.rows && width === grid.columns;
  return [
    ...(isWhole && grid.headings ? [grid.headings] : []),
    ...numbersFrom(first.row, last.row + 1).map((row) => columns.map((column) => textAt(row, column))),
  ]
    .map((texts) => texts.map(quoted).join('\t'))
    .join('\n');
}

/** The cell that a key moves to, if it is one of those that move. */
export function cellAfterKey(
  key: string,
  { row, column }: CellPlace,
  { rows, columns }: Grid,
  { withCommand, isRtl, rowsInView }: { withCommand: boolean; isRtl: boolean; rowsInView: number },
): CellPlace | undefined {
  const step = withCommand ? Infinity : 1;
  const moves: Record<string, readonly [down: number, along: number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, isRtl ? step : -step],
    ArrowRight: [0, isRtl ? -step : step],
    PageUp: [-rowsInView, 0],
    PageDown: [rowsInView, 0],
    Home: [withCommand ? -Infinity : 0, -Infinity],
    End: [withCommand ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  const within = (at: number, count: number): number => Math.max(0, Math.min(at, count - 1));
  return move && { row: within(row + move[0], rows), column: within(column + move[1], columns) };
}
