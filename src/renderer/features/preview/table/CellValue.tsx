import { useEffect, useRef, type ReactNode } from 'react';
import { cellName } from '../../../../shared/document';
import { documentText } from '../../../../shared/text/preview';
import { Marked } from '../Marked';
import type { CellPlace, Grid, GridMatch } from './grid';

interface CellValueProps {
  readonly grid: Grid;
  readonly place: CellPlace;
  readonly match: GridMatch | undefined;
}

/** The whole of the current cell, with its line breaks and its comment. */
export function CellValue({ grid, place: { row, column }, match }: CellValueProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const { text = '', comment } = grid.cellAt(row, column) ?? {};
  const range = match?.row === row && match.column === column ? match : undefined;
  useEffect(() => {
    host.current?.scrollTo(0, 0);
    host.current?.querySelector('mark')?.scrollIntoView({ block: 'nearest' });
  }, [row, column, range]);
  return (
    <div ref={host} className="cell-value" role="group" aria-label={documentText.cell} tabIndex={0}>
      <bdi className="clipped muted">{grid.headings?.[column] || cellName(row, column)}</bdi>
      <p dir="auto">
        <Marked text={text} range={range?.inComment ? undefined : range} />
      </p>
      {comment && (
        <>
          <span className="clipped muted">{documentText.comment}</span>
          <p dir="auto">
            <Marked text={comment} range={range?.inComment ? range : undefined} />
          </p>
        </>
      )}
    </div>
  );
}
