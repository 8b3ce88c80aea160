// A sheet may have millions of cells. As objects they would take seconds to reach the page, and block the
// main thread on the way; a few arrays take milliseconds.
import type { Cell, Sheet } from './document';

export interface PackedSheet extends Omit<Sheet, 'rows'> {
  readonly rows: number;
  readonly columns: number;
  /** `row * columns + column` of each cell that is not empty, ascending. The other arrays are in this order. */
  readonly places: Float64Array;
  /** Every cell's text, end to end. */
  readonly text: string;
  readonly textEnds: Uint32Array;
  readonly numeric: Uint8Array;
  readonly comments: Readonly<Record<number, string>>;
}

export function packSheet({ rows, ...sheet }: Sheet): PackedSheet {
  const count = rows.reduce((sum, { cells }) => sum + cells.length, 0);
  const columns = rows.reduce((most, { cells }) => Math.max(most, (cells.at(-1)?.column ?? -1) + 1), 0);
  const [places, textEnds, numeric] = [
    new Float64Array(count),
    new Uint32Array(count),
    new Uint8Array(count),
  ];
  const texts: string[] = [];
  const comments: Record<number, string> = {};
  let end = 0;
  for (const { row, cells } of rows) {
    for (const cell of cells) {
      const at = texts.push(cell.text) - 1;
      places[at] = row * columns + cell.column;
      textEnds[at] = end += cell.text.length;
      numeric[at] = cell.numeric ? 1 : 0;
      if (cell.comment) comments[at] = cell.comment;
    }
  }
  const rowCount = (rows.at(-1)?.row ?? -1) + 1;
  return { ...sheet, rows: rowCount, columns, places, text: texts.join(''), textEnds, numeric, comments };
}

export function cellOf(sheet: PackedSheet, row: number, column: number): Omit<Cell, 'column'> | undefined {
  const { places, columns, text, textEnds, numeric, comments } = sheet;
  const place = row * columns + column;
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((places[middle] ?? 0) < place) low = middle + 1;
    else high = middle;
  }
  if (column >= columns || places[low] !== place) return undefined;
  return {
    text: text.slice(textEnds[low - 1] ?? 0, textEnds[low]),
    numeric: numeric[low] === 1,
    comment: comments[low],
  };
}
