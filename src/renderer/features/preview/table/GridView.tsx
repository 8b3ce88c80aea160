import './table.css';
import {
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { documentText } from '../../../../shared/text/preview';
import { showAlert } from '../../../shell/shell';
import { hasCommandKey, matchesShortcut } from '../../../shell/shortcuts';
import { useScroller, useSize } from '../../../ui/use-scroller';
import { CellValue } from './CellValue';
import {
  boundsOf,
  cellAfterKey,
  columnEdges,
  copiedText,
  directionOf,
  numbersFrom,
  type CellPlace,
  type CellRange,
  type Grid,
  type GridMatch,
} from './grid';
import { BodyRow, HeadingRow } from './GridRow';

const ROW_HEIGHT = 24;
/** Drawn before the first in view, for the text that runs on from them. */
const COLUMNS_BEFORE = 3;
const FIRST_CELL: CellPlace = { row: 0, column: 0 };

interface GridViewProps {
  readonly label: string;
  readonly grid: Grid;
  readonly match: GridMatch | undefined;
}

function measurer(): (text: string) => number {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  if (context) context.font = `600 12px ${getComputedStyle(document.body).fontFamily}`;
  return (text) => context?.measureText(text).width ?? 0;
}

/** The page has no permission for `navigator.clipboard`, but may fill a copy that a key began. */
function copy(text: string | undefined): void {
  if (text === undefined) return showAlert({ title: documentText.tooManyToCopy, isWarning: true });
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  document.execCommand('copy');
  document.removeEventListener('copy', fill);
}

function cellOf({ target }: PointerEvent): CellPlace | undefined {
  const name =
    target instanceof Element ? target.closest('[data-cell]')?.getAttribute('data-cell') : undefined;
  const [row, column] = name?.split(' ').map(Number) ?? [];
  return row === undefined || column === undefined ? undefined : { row, column };
}

/** A table of any size. Only the cells in view are drawn. */
export function GridView({ label, grid, match }: GridViewProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const focusId = useId();
  const { width, height } = useSize(scroller);
  const edges = useMemo(() => columnEdges(grid, measurer()), [grid]);
  const direction = useMemo(() => directionOf(grid), [grid]);
  const bodyHeight = height - ROW_HEIGHT;
  const { offset, scrollRange, scrollTo, onScroll } = useScroller(
    scroller,
    Math.max(0, grid.rows * ROW_HEIGHT - bodyHeight),
  );
  const [along, setAlong] = useState(0);
  const [chosen, setChosen] = useState<CellRange & { readonly since: GridMatch | undefined }>();
  const matchRange = match && match.row >= 0 ? { anchor: match, focus: match } : undefined;
  const range = chosen && chosen.since === match ? chosen : matchRange;
  const numberWidth = 18 + 8 * String(grid.rows).length;

  function reveal({ row, column }: CellPlace, centred: boolean): void {
    const top = row * ROW_HEIGHT;
    const nearest = Math.min(top, Math.max(offset, top + ROW_HEIGHT - bodyHeight));
    scrollTo(Math.max(0, centred ? top - Math.floor(bodyHeight / ROW_HEIGHT / 2) * ROW_HEIGHT : nearest));
    const left = Math.min(
      edges[column] ?? 0,
      Math.max(along, (edges[column + 1] ?? 0) + numberWidth - width),
    );
    scroller.current?.scrollTo({ left: direction === 'rtl' ? -left : left });
  }
  // What shows the current cell takes its room from the table, and would cover a cell in the last rows.
  const keepInView = useEffectEvent(() => range && reveal(range.focus, false));
  useEffect(() => void (height > 0 && keepInView()), [height]);
  const revealMatch = useEffectEvent(() => match && reveal(match, true));
  const isMeasured = height > 0;
  useEffect(() => void (isMeasured && revealMatch()), [match, isMeasured]);

  const select = (focus: CellPlace, extend: boolean): void =>
    setChosen({ anchor: extend ? (range?.anchor ?? focus) : focus, focus, since: match });

  function onKeyDown(event: KeyboardEvent): void {
    const next = cellAfterKey(event.key, range?.focus ?? FIRST_CELL, grid, {
      withCommand: hasCommandKey(event),
      isRtl: direction === 'rtl',
      rowsInView: Math.max(1, Math.floor(bodyHeight / ROW_HEIGHT) - 1),
    });
    if (next && !event.altKey) {
      const cell = range || !event.key.startsWith('Arrow') ? next : FIRST_CELL;
      select(cell, event.shiftKey);
      reveal(cell, false);
    } else if (matchesShortcut('CmdOrCtrl+A', event.nativeEvent)) {
      setChosen({
        anchor: { row: grid.rows - 1, column: grid.columns - 1 },
        focus: FIRST_CELL,
        since: match,
      });
    } else if (range && matchesShortcut('CmdOrCtrl+C', event.nativeEvent)) copy(copiedText(grid, range));
    else return;
    event.preventDefault();
  }

  const isDragging = useRef(false);
  function onPointerDown(event: PointerEvent): void {
    const cell = event.button === 0 ? cellOf(event) : undefined;
    isDragging.current = cell !== undefined;
    if (cell) select(cell, event.shiftKey);
  }
  function onPointerOver(event: PointerEvent): void {
    isDragging.current &&= event.buttons === 1;
    const cell = isDragging.current && cellOf(event);
    if (cell) select(cell, true);
  }

  const firstRow = Math.floor(offset / ROW_HEIGHT);
  const rows = numbersFrom(firstRow, Math.min(grid.rows, Math.ceil((offset + bodyHeight) / ROW_HEIGHT)));
  const columnAt = (x: number): number => edges.findLastIndex((edge) => edge <= x);
  const columns = numbersFrom(
    Math.max(0, columnAt(along) - COLUMNS_BEFORE),
    Math.min(grid.columns, columnAt(along + width) + 2),
  );
  const shared = { grid, edges, numberWidth, columns, match };
  const isFocusDrawn = range && rows.includes(range.focus.row) && columns.includes(range.focus.column);
  return (
    <>
      <div
        ref={scroller}
        className="grid"
        dir={direction}
        role="grid"
        aria-label={label}
        aria-readonly
        aria-multiselectable
        aria-rowcount={grid.rows + 1}
        aria-colcount={grid.columns + 1}
        aria-activedescendant={isFocusDrawn ? focusId : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={onPointerDown}
        onPointerOver={onPointerOver}
        onScroll={({ currentTarget }) => {
          onScroll();
          setAlong(Math.abs(currentTarget.scrollLeft));
        }}
      >
        <div className="grid-window" style={{ height, width: numberWidth + (edges.at(-1) ?? 0) }}>
          <HeadingRow {...shared} />
          <div role="rowgroup" style={{ marginTop: firstRow * ROW_HEIGHT - offset }}>
            {rows.map((row) => (
              <BodyRow
                key={row}
                {...shared}
                {...{ row, focusId }}
                selected={range && boundsOf(range)}
                focus={range?.focus}
              />
            ))}
          </div>
        </div>
        <div style={{ height: scrollRange }} />
      </div>
      {range && <CellValue grid={grid} place={range.focus} match={match} />}
    </>
  );
}
