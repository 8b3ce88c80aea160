import { use, useEffect, useMemo, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { TextPreview } from '../../../../shared/preview';
import { documentText } from '../../../../shared/text/preview';
import { Marked } from '../Marked';
import { StageContext } from '../stage';
import { isNumeric, parseCsv, type Csv } from './csv';
import type { Grid, GridMatch } from './grid';
import { GridView } from './GridView';

/** As in a spreadsheet. A line of a million commas is no table. */
const MOST_COLUMNS = 16_384;

interface CsvViewProps {
  readonly label: string;
  readonly preview: TextPreview;
  /** Called if only the source can show the text, or the match in it. */
  readonly onNeedsSource: () => void;
}

function tableOf({ records, tableStart, hasHeader, match }: Csv): {
  grid: Grid;
  match: GridMatch | undefined;
} {
  const first = tableStart + Number(hasHeader);
  const grid: Grid = {
    rows: records.length - first,
    columns: records.reduce((most, { length }, at) => (at < tableStart ? most : Math.max(most, length)), 0),
    headings: hasHeader ? records[tableStart] : undefined,
    cellAt(row, column) {
      const text = records[first + row]?.[column];
      return text ? { text, numeric: isNumeric(text) } : undefined;
    },
  };
  const isInTable = match && match.record >= tableStart;
  return {
    grid,
    match: isInTable ? { ...match, row: match.record - first, column: match.field } : undefined,
  };
}

function Title({ records, tableStart, match }: Csv): ReactNode {
  return records.slice(0, tableStart).map((fields, record) => (
    <p key={record} dir="auto">
      {fields.map(
        (text, field) =>
          text && (
            <span key={field}>
              <Marked
                text={text}
                range={match?.record === record && match.field === field ? match : undefined}
              />
            </span>
          ),
      )}
    </p>
  ));
}

export default function CsvView({ label, preview, onNeedsSource }: CsvViewProps): ReactNode {
  const { bar } = use(StageContext);
  const csv = useMemo(() => parseCsv(preview.text, preview), [preview]);
  const { grid, match } = useMemo(() => tableOf(csv), [csv]);
  const needsSource =
    grid.rows === 0 || grid.columns > MOST_COLUMNS || (preview.mark !== undefined && !csv.match);
  useEffect(() => void (needsSource && onNeedsSource()), [needsSource, onNeedsSource]);
  if (needsSource) return null;
  return (
    <div className="table-view">
      {csv.tableStart > 0 && (
        <div
          ref={(title) => title?.querySelector('mark')?.scrollIntoView({ block: 'nearest' })}
          className="table-notes"
          role="group"
          aria-label={documentText.aboveTable}
          tabIndex={0}
        >
          <Title {...csv} />
        </div>
      )}
      <GridView label={label} grid={grid} match={match} />
      {bar &&
        !preview.truncated &&
        createPortal(<span className="clipped">{documentText.rows(grid.rows)}</span>, bar)}
    </div>
  );
}
