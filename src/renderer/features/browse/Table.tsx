import './table.css';
import { ArrowRight, ChevronDown, ChevronUp, Lock } from 'lucide-react';
import { memo, useRef, type ReactNode } from 'react';
import { parentOf } from '../../../shared/entry-path';
import type { Column, Row } from '../../../shared/ipc/browse';
import { printable } from '../../../shared/printable';
import { browseText } from '../../../shared/text/browse';
import { mixesFolders, useBrowser } from '../../shell/browser/browser-store';
import { sortBy } from '../../shell/browser/navigation';
import { RowName } from '../../shell/browser/RowName';
import { Rows, type RowAttributes } from '../../shell/browser/Rows';
import { RowMarks } from '../../shell/Slot';
import { FileIcon } from '../../ui/FileIcon';
import { PathText } from '../../ui/PathText';
import { Splitter } from '../../ui/Splitter';
import { useSize } from '../../ui/use-scroller';
import { cellText, setWidth, showColumnsMenu, useColumns, type FittedColumn } from './columns';
import { useLinkTarget } from './link-targets';

const LINE_HEIGHT = 28;
/** The scroll bar and the rows' margin. */
const FRAME_PIXELS = 18;

interface HeadingProps {
  readonly column: Column;
  readonly width?: number;
  readonly children?: ReactNode;
}

function Heading({ column, width, children }: HeadingProps): ReactNode {
  const sort = useBrowser((state) => state.sort);
  const Arrow = sort.descending ? ChevronDown : ChevronUp;
  const direction = sort.descending ? 'descending' : 'ascending';
  return (
    <div
      role="columnheader"
      data-column={column}
      style={{ width }}
      aria-label={browseText.columns[column]}
      aria-sort={column === sort.column ? direction : undefined}
    >
      {children}
      <button
        type="button"
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => void sortBy(column)}
      >
        <span className="clipped">{browseText.columns[column]}</span>
        {column === sort.column && <Arrow size={13} aria-hidden />}
      </button>
    </div>
  );
}

function Header({ columns }: { readonly columns: readonly FittedColumn[] }): ReactNode {
  return (
    <div
      className="table-header"
      role="row"
      aria-rowindex={1}
      onContextMenu={(event) => {
        event.preventDefault();
        showColumnsMenu({ x: event.clientX, y: event.clientY });
      }}
    >
      <Heading column="name" />
      {columns.map(({ column, width, most }) => (
        <Heading key={column} column={column} width={width}>
          <Splitter
            label={browseText.resize(browseText.columns[column])}
            resizes="next"
            min={64}
            max={Math.min(most, 320)}
            value={width}
            onChange={(next) => setWidth(column, next)}
          />
        </Heading>
      ))}
    </div>
  );
}

function LinkTarget({ link }: { readonly link: Row }): ReactNode {
  const target = useLinkTarget(link.id);
  if (target === undefined) return null;
  return (
    <>
      <ArrowRight className="muted" size={12} role="img" aria-label={browseText.linksTo} />
      <PathText className="row-note clipped" title={printable(target)} path={target} />
    </>
  );
}

interface TableRowProps extends RowAttributes {
  readonly row: Row;
  readonly columns: readonly FittedColumn[];
  readonly showsFolder: boolean;
}

const TableRow = memo(function TableRow({
  row,
  columns,
  showsFolder,
  ...attributes
}: TableRowProps): ReactNode {
  const { name, path, type, isArchive, encrypted } = row;
  const index = attributes['data-row'];
  return (
    <div
      className="table-row"
      role="row"
      aria-rowindex={index + 2}
      data-odd={index % 2 === 1 || undefined}
      {...attributes}
    >
      <div role="gridcell" data-column="name">
        <FileIcon name={name} type={type} isArchive={isArchive} />
        {/* The launch time is measured up to when the first row is drawn. */}
        <RowName name={name} title={printable(path)} isTimed={index === 0} />
        {encrypted && <Lock className="row-lock" size={12} role="img" aria-label={browseText.encrypted} />}
        <RowMarks row={row} />
        {type === 'symlink' && <LinkTarget link={row} />}
        {showsFolder && path !== name && <PathText className="row-note clipped" path={parentOf(path)} />}
      </div>
      {columns.map((fitted) => (
        <div key={fitted.column} role="gridcell" data-column={fitted.column} style={{ width: fitted.width }}>
          {cellText(row, fitted)}
        </div>
      ))}
    </div>
  );
});

export function Table(): ReactNode {
  const showsFolder = useBrowser(({ listing }) => listing !== undefined && mixesFolders(listing));
  const ref = useRef<HTMLDivElement>(null);
  const columns = useColumns((useSize(ref).width || innerWidth) - FRAME_PIXELS);
  return (
    <div ref={ref} className="table">
      <Rows
        role="grid"
        lineHeight={LINE_HEIGHT}
        header={<Header columns={columns} />}
        renderRow={(row, attributes) => (
          <TableRow
            key={attributes.id}
            row={row}
            columns={columns}
            showsFolder={showsFolder}
            {...attributes}
          />
        )}
      />
    </div>
  );
}
