import type { ReactNode } from 'react';
import { columnName, type TextRange } from '../../../../shared/document';
import { Marked } from '../Marked';
import { HEADING_ROW, type CellPlace, type Grid, type GridMatch } from './grid';

/** More than fits into any cell. The rest shows under the table. */
const SHOWN_LENGTH = 400;
const LEAD = 12;
const MOST_RUN_OVER = 8;

export interface RowProps {
  readonly grid: Grid;
  readonly edges: readonly number[];
  readonly numberWidth: number;
  /** Those in view. */
  readonly columns: readonly number[];
  readonly match: GridMatch | undefined;
}

/** One line, which begins shortly before a match that would otherwise be cut off. */
function CellText({
  text,
  range,
}: {
  readonly text: string;
  readonly range: TextRange | undefined;
}): ReactNode {
  const start = range && range.to > 2 * LEAD && text.length > 3 * LEAD ? Math.max(0, range.from - LEAD) : 0;
  const line = text
    .slice(start, start + SHOWN_LENGTH)
    .replaceAll('\n', '↵')
    .replaceAll('\t', ' ');
  return (
    <>
      {start > 0 && '…'}
      <Marked text={line} range={range} offset={start} />
    </>
  );
}

const widthOf = (edges: readonly number[], column: number, count: number = 1): number =>
  (edges[column + count] ?? 0) - (edges[column] ?? 0);

const rangeAt = (match: GridMatch | undefined, row: number, column: number): TextRange | undefined =>
  match?.row === row && match.column === column && !match.inComment ? match : undefined;

export function HeadingRow({ grid: { headings }, edges, numberWidth, columns, match }: RowProps): ReactNode {
  return (
    <div className="grid-headings" role="row" aria-rowindex={1} data-named={headings ? '' : undefined}>
      <div
        className="grid-number"
        aria-hidden
        style={{ width: numberWidth, marginInlineEnd: edges[columns[0] ?? 0] }}
      />
      {columns.map((column) => (
        <div
          key={column}
          role="columnheader"
          aria-colindex={column + 2}
          title={headings?.[column]}
          style={{ width: widthOf(edges, column) }}
        >
          <span dir="auto">
            <CellText
              text={headings ? (headings[column] ?? '') : columnName(column)}
              range={rangeAt(match, HEADING_ROW, column)}
            />
          </span>
        </div>
      ))}
    </div>
  );
}

interface BodyRowProps extends RowProps {
  readonly row: number;
  readonly selected: { readonly first: CellPlace; readonly last: CellPlace } | undefined;
  readonly focus: CellPlace | undefined;
  readonly focusId: string;
}

/** How many columns a cell's text may take. */
function reachOf({ headings, columns, cellAt }: Grid, row: number, column: number): number {
  let count = 1;
  while (!headings && count < MOST_RUN_OVER && column + count < columns && !cellAt(row, column + count)?.text)
    count++;
  return count;
}

export function BodyRow({
  grid,
  edges,
  numberWidth,
  columns,
  match,
  row,
  selected,
  focus,
  focusId,
}: BodyRowProps): ReactNode {
  const isRowSelected = selected !== undefined && row >= selected.first.row && row <= selected.last.row;
  return (
    <div role="row" aria-rowindex={row + 2}>
      <div
        className="grid-number"
        role="rowheader"
        style={{ width: numberWidth, marginInlineEnd: edges[columns[0] ?? 0] }}
      >
        {row + 1}
      </div>
      {columns.map((column) => {
        const cell = grid.cellAt(row, column);
        const isFocus = focus?.row === row && focus.column === column;
        const reach = cell?.text && !cell.numeric ? reachOf(grid, row, column) : 1;
        return (
          <div
            key={column}
            id={isFocus ? focusId : undefined}
            role="gridcell"
            aria-colindex={column + 2}
            aria-selected={isRowSelected && column >= selected.first.column && column <= selected.last.column}
            data-cell={`${row} ${column}`}
            data-focus={isFocus || undefined}
            data-numeric={cell?.numeric || undefined}
            data-comment={cell?.comment ? '' : undefined}
            title={cell?.comment}
            style={{ width: widthOf(edges, column) }}
          >
            {cell?.text && (
              <span dir="auto" style={{ maxWidth: widthOf(edges, column, reach) - 1 }}>
                <CellText text={cell.text} range={rangeAt(match, row, column)} />
              </span>
            )}
          </div>
        );
      })}
    </div>
  );
}
