import './table.css';
import { ChevronDown, ChevronUp, Lock } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Row, Sort } from '../../../shared/ipc/browse';
import { printable } from '../../../shared/printable';
import { browseText } from '../../../shared/text/browse';
import { formatDate, formatSize } from '../../../shared/text/format';
import { useBrowser } from '../../shell/browser/browser-store';
import { sortBy } from '../../shell/browser/navigation';
import { Rows, type RowAttributes } from '../../shell/browser/Rows';
import { useLayoutValue } from '../../shell/layout';
import { FileIcon } from '../../ui/FileIcon';
import { Splitter } from '../../ui/Splitter';

type Column = Sort['column'];
type Widths = Readonly<Record<Exclude<Column, 'name'>, ReturnType<typeof useLayoutValue>>>;

const LINE_HEIGHT = 28;
/** Makes Chromium note when the first row reached the screen, which is the end of a launch. */
const TIMED = { elementtiming: 'content' };
export const COLUMNS: readonly Column[] = ['name', 'size', 'packedSize', 'modified'];

function Header({ widths }: { readonly widths: Widths }): ReactNode {
  const sort = useBrowser((state) => state.sort);
  const Arrow = sort.descending ? ChevronDown : ChevronUp;
  const direction = sort.descending ? 'descending' : 'ascending';
  return (
    <div className="table-header" role="row" aria-rowindex={1}>
      {COLUMNS.map((column) => (
        <div
          key={column}
          role="columnheader"
          data-column={column}
          aria-label={browseText.columns[column]}
          aria-sort={column === sort.column ? direction : undefined}
        >
          {column !== 'name' && (
            <Splitter
              label={browseText.resize(browseText.columns[column])}
              resizes="next"
              min={64}
              max={320}
              value={widths[column][0]}
              onChange={widths[column][1]}
            />
          )}
          <button
            type="button"
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => void sortBy(column)}
          >
            <span className="clipped">{browseText.columns[column]}</span>
            {column === sort.column && <Arrow size={13} aria-hidden />}
          </button>
        </div>
      ))}
    </div>
  );
}

const sizeText = (size: number | undefined): string => (size === undefined ? '' : formatSize(size));

interface TableRowProps extends RowAttributes {
  readonly row: Row;
  readonly showsFolder: boolean;
}

const TableRow = memo(function TableRow({ row, showsFolder, ...attributes }: TableRowProps): ReactNode {
  const { name, path, type, isArchive, encrypted, size, packedSize, modified } = row;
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
        <bdi className="row-name clipped" title={printable(path)} {...(index === 0 && TIMED)}>
          {printable(name)}
        </bdi>
        {encrypted && <Lock className="row-lock" size={12} role="img" aria-label={browseText.encrypted} />}
        {showsFolder && path !== name && (
          <bdi className="row-folder clipped">{printable(path.slice(0, -name.length - 1))}</bdi>
        )}
      </div>
      <div role="gridcell" data-column="size">
        {sizeText(size)}
      </div>
      <div role="gridcell" data-column="packedSize">
        {sizeText(packedSize)}
      </div>
      <div role="gridcell" data-column="modified">
        {modified !== undefined && formatDate(modified)}
      </div>
    </div>
  );
});

export function Table(): ReactNode {
  const isFiltered = useBrowser((state) => Boolean(state.listing?.filter));
  const hasPackedSizes = useBrowser((state) => state.listing?.archive.hasPackedSizes ?? true);
  const widths: Widths = {
    size: useLayoutValue('column.size', 96),
    packedSize: useLayoutValue('column.packedSize', 96),
    modified: useLayoutValue('column.modified', 184),
  };
  const variables = Object.fromEntries(
    Object.entries(widths).map(([name, [width]]) => [`--${name}`, `${width}px`]),
  );
  return (
    <div className="table" style={variables} data-unpacked={!hasPackedSizes || undefined}>
      <Rows
        role="grid"
        lineHeight={LINE_HEIGHT}
        header={<Header widths={widths} />}
        renderRow={(row, attributes) => (
          <TableRow key={attributes.id} row={row} showsFolder={isFiltered} {...attributes} />
        )}
      />
    </div>
  );
}
