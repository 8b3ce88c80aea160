import './rows.css';
import { useEffect, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Row } from '../../../shared/ipc/browse';
import { contains } from '../../../shared/ranges';
import { browseText } from '../../../shared/text/browse';
import { alongLine, startOf } from '../../ui/direction';
import { useScroller, useSize } from '../../ui/use-scroller';
import { isMenuKey } from '../shortcuts';
import { isCut, useBrowser, viewport, type Jump } from './browser-store';
import { wantRows } from './row-cache';
import { handleRowKey } from './row-keys';
import { rowPointerHandlers, showRowMenu } from './row-pointer';
import { useRubberBand } from './use-rubber-band';

/** To be spread on a row's element. All values are plain, so a memoised row is seldom redrawn. */
export interface RowAttributes {
  readonly id: string;
  readonly 'data-row': number;
  readonly 'data-focused': true | undefined;
  readonly 'data-cut': true | undefined;
  readonly 'aria-selected': boolean;
  readonly draggable: true;
}

interface RowsProps {
  /** A `grid` has a header and rows of role `row`; a `listbox` has rows of role `option`. */
  readonly role: 'grid' | 'listbox';
  readonly className?: string;
  readonly header?: ReactNode;
  readonly lineHeight: number;
  /** If given, a line holds as many rows as fit at this width or more. */
  readonly cellWidth?: number;
  /** The element needs a key: `attributes.id` reuses it across listings, `row.id` does not. */
  readonly renderRow: (row: Row, attributes: RowAttributes) => ReactNode;
}

interface Frame {
  readonly offset: number;
  readonly start: number;
  readonly rows: readonly Row[];
}

const elementId = (row: number): string => `row-${row}`;

function offsetFor({ to }: Jump, top: number, lineHeight: number, offset: number, height: number): number {
  if (to === 'top') return top;
  if (to === 'view') return Math.min(top, Math.max(offset, top + lineHeight - height));
  return top + lineHeight <= height ? 0 : top - (height - lineHeight) / 2;
}

function showMenuAtFocus(rows: HTMLElement): void {
  const box = (rows.querySelector('[data-focused]') ?? rows).getBoundingClientRect();
  showRowMenu({ x: startOf(box) + alongLine(48), y: box.top + Math.min(box.height, 32) });
}

/**
 * The listing's rows with scrolling, selection, keys and dragging, for both the table and the thumbnails.
 * The drawn rows stay fixed in the viewport until the next are fetched, so fast scrolling never shows a
 * blank.
 */
export function Rows({
  role,
  className = '',
  header,
  lineHeight,
  cellWidth,
  renderRow,
}: RowsProps): ReactNode {
  const state = useBrowser();
  const { listing, rows, selected, focus, jump } = state;
  const count = listing?.count ?? 0;
  const container = useRef<HTMLDivElement>(null);
  const view = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(view);
  const columns = cellWidth ? Math.max(1, Math.floor(width / cellWidth)) : 1;
  const overflow = Math.max(0, Math.ceil(count / columns) * lineHeight - height);
  const { offset, scrollRange, scrollTo, onScroll } = useScroller(container, overflow);

  const band = useRubberBand(view, { count, columns, lineHeight, offset, overflow, scrollTo });

  // A view that has just appeared starts at the focused row.
  const [handled, setHandled] = useState<{ jump: Jump | undefined }>();
  if (height > 0 && (!handled || handled.jump !== jump)) {
    const next: Jump = handled && jump ? jump : { row: focus ?? 0, to: 'middle' };
    setHandled({ jump });
    scrollTo(offsetFor(next, Math.floor(next.row / columns) * lineHeight, lineHeight, offset, height));
  }

  const start = Math.floor(offset / lineHeight) * columns;
  // A window that is hidden or has no size yet gets no resize event, so until then it draws a screenful.
  const end = Math.min(count, Math.ceil((offset + (height || screen.height)) / lineHeight) * columns);
  const inView = Array.from({ length: end - start }, (_, at) => rows.get(start + at)).filter(
    (row) => row !== undefined,
  );
  const [frame, setFrame] = useState<Frame>({ offset, start, rows: [] });
  const isNew = frame.offset !== offset || frame.rows.length !== inView.length || frame.rows[0] !== inView[0];
  if (isNew && inView.length === Math.max(0, end - start)) setFrame({ offset, start, rows: inView });

  useLayoutEffect(() => {
    viewport.topRow = start;
    void wantRows(start, end);
  }, [listing, start, end]);

  useEffect(() => {
    if (document.activeElement === document.body) container.current?.focus();
  }, []);

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.target !== event.currentTarget) return;
    if (isMenuKey(event)) showMenuAtFocus(event.currentTarget);
    else if (!handleRowKey(event, { columns, linesInView: Math.floor(height / lineHeight) })) return;
    event.preventDefault();
  };

  const isFocusDrawn = focus !== undefined && focus >= frame.start && focus < frame.start + frame.rows.length;
  return (
    <div
      ref={container}
      className={`rows ${className}`}
      role={role}
      tabIndex={0}
      data-rows
      aria-label={browseText.entries}
      aria-multiselectable
      aria-rowcount={role === 'grid' ? count + 1 : undefined}
      aria-activedescendant={isFocusDrawn ? elementId(focus) : undefined}
      onKeyDown={onKeyDown}
      onScroll={onScroll}
    >
      <div className="rows-frame">
        {header}
        <div
          ref={view}
          className="rows-view"
          role={role === 'grid' ? 'rowgroup' : 'group'}
          {...rowPointerHandlers}
          {...band.handlers}
        >
          <div
            className="rows-lines"
            style={{
              gridAutoRows: lineHeight,
              gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
              marginTop: -(frame.offset % lineHeight),
            }}
          >
            {frame.rows.map((row, at) =>
              renderRow(row, {
                id: elementId(frame.start + at),
                'data-row': frame.start + at,
                'data-focused': frame.start + at === focus || undefined,
                'data-cut': isCut(state, row, frame.start + at) || undefined,
                'aria-selected': contains(selected, frame.start + at),
                draggable: true,
              }),
            )}
          </div>
          {band.box && <div className="rubber-band" style={band.box} />}
        </div>
      </div>
      <div style={{ height: scrollRange }} />
    </div>
  );
}
