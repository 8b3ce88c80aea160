import { useEffect, useLayoutEffect, useRef, useState, type DOMAttributes, type RefObject } from 'react';
import type { Range } from '../../../shared/ipc/ids';
import { contains, union, type RangeSet } from '../../../shared/ranges';
import { isMirrored } from '../../ui/direction';
import { useBrowser } from './browser-store';
import { hasModifier, MAIN_BUTTON, rowUnder } from './row-pointer';
import { selectRows } from './selection';

interface Grid {
  readonly count: number;
  readonly columns: number;
  readonly lineHeight: number;
  readonly offset: number;
  readonly overflow: number;
  readonly scrollTo: (offset: number) => void;
}

interface Point {
  readonly x: number;
  readonly y: number;
}

/** In the pixels of all the rows, not of those in view. */
interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

interface Press {
  /** In the window, as is `pointer`. */
  readonly start: Point;
  pointer: Point;
  readonly startOffset: number;
  readonly isOnRow: boolean;
  /** What stays selected besides. */
  readonly kept: RangeSet;
}

/** Less than Chromium needs to begin a drag, so the band decides first. */
const STARTS_AFTER_PIXELS = 3;
const EDGE_PIXELS = 12;
/** Pixels a millisecond, for each pixel that the pointer is past the edge. */
const SCROLL_RATE = 0.02;
/** A row is always dragged by these. */
const HANDLES = '.row-name, img, svg';

const clamp = (value: number, most: number): number => Math.max(0, Math.min(most, value));

function rowsIn(
  { left, top, width, height }: Box,
  { count, columns, lineHeight }: Grid,
  room: number,
): RangeSet {
  const columnAt = (x: number): number => clamp(Math.floor((x / room) * columns), columns - 1);
  const start = isMirrored ? room - left - width : left;
  const [first, last] = [columnAt(start), columnAt(start + width)];
  const [firstLine, lastLine] = [Math.floor(top / lineHeight), Math.floor((top + height) / lineHeight)];
  const between = (from: number, to: number): Range => [
    from * columns + first,
    Math.min(count, to * columns + last + 1),
  ];
  const ranges =
    last - first + 1 === columns
      ? [between(firstLine, lastLine)]
      : Array.from({ length: lastLine - firstLine + 1 }, (_, at) => between(firstLine + at, firstLine + at));
  return ranges.filter(([start, end]) => start < end);
}

/** Selects and scrolls on every frame, until the returned function is called. */
function follow(
  press: Press,
  view: HTMLElement,
  grid: RefObject<Grid>,
  show: (box: Box) => void,
): () => void {
  let shown = '';
  let before = performance.now();
  const select = (): void => {
    const { left, top, width, height } = view.getBoundingClientRect();
    const from = { x: press.start.x - left, y: press.start.y - top + press.startOffset };
    const x = clamp(press.pointer.x - left, width);
    const y = clamp(press.pointer.y - top, height - 1) + grid.current.offset;
    const box = {
      left: Math.min(from.x, x),
      top: Math.min(from.y, y),
      width: Math.abs(from.x - x),
      height: Math.abs(from.y - y),
    };
    if (shown === `${x} ${y}`) return;
    shown = `${x} ${y}`;
    show(box);
    selectRows(union(press.kept, rowsIn(box, grid.current, width)));
  };
  const step = (): void => {
    const { top, bottom } = view.getBoundingClientRect();
    const { offset, overflow, scrollTo } = grid.current;
    const { y } = press.pointer;
    const past = Math.min(0, y - top - EDGE_PIXELS) + Math.max(0, y - bottom + EDGE_PIXELS);
    const now = performance.now();
    select();
    if (past !== 0) scrollTo(clamp(Math.round(offset + past * SCROLL_RATE * (now - before)), overflow));
    before = now;
    frame = requestAnimationFrame(step);
  };
  let frame = requestAnimationFrame(step);
  return () => {
    cancelAnimationFrame(frame);
    select();
  };
}

/**
 * Selecting by drawing a box. It starts on empty space, or up or down from the blank part of a row that
 * is not selected, so that a full list has room for it too. `box` is relative to `view`.
 */
export function useRubberBand(
  view: RefObject<HTMLElement | null>,
  grid: Grid,
): { readonly box: Box | undefined; readonly handlers: DOMAttributes<HTMLElement> } {
  const [box, setBox] = useState<Box>();
  const latest = useRef(grid);
  const press = useRef<Press>(undefined);
  const stop = useRef<() => void>(undefined);
  useLayoutEffect(() => void (latest.current = grid));
  useEffect(() => () => stop.current?.(), []);

  const end = (): void => {
    stop.current?.();
    press.current = stop.current = undefined;
    setBox(undefined);
  };
  const handlers: DOMAttributes<HTMLElement> = {
    // Before the press itself changes the selection.
    onPointerDownCapture(event) {
      const { selected } = useBrowser.getState();
      const under = rowUnder(event.target);
      const isOnHandle = event.target instanceof Element && event.target.closest(HANDLES) !== null;
      if (event.button !== MAIN_BUTTON || isOnHandle || (under && contains(selected, under.index))) return;
      const start = { x: event.clientX, y: event.clientY };
      const kept = hasModifier(event) ? selected : [];
      press.current = { start, pointer: start, startOffset: grid.offset, isOnRow: under !== undefined, kept };
    },
    onPointerMove({ clientX: x, clientY: y, buttons, pointerId }) {
      if (!press.current || !view.current) return;
      press.current.pointer = { x, y };
      const [across, along] = [Math.abs(x - press.current.start.x), Math.abs(y - press.current.start.y)];
      if (stop.current || Math.max(across, along) < STARTS_AFTER_PIXELS) return;
      if (buttons === 0 || (press.current.isOnRow && across > along)) return end();
      view.current.setPointerCapture(pointerId);
      stop.current = follow(press.current, view.current, latest, setBox);
    },
    onDragStartCapture(event) {
      if (!stop.current) return;
      event.preventDefault();
      event.stopPropagation();
    },
    onPointerUp: end,
    onLostPointerCapture: end,
  };
  return { box: box && { ...box, top: box.top - grid.offset }, handlers };
}
