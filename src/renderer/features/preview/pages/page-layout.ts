import type { Zoom } from '../stage';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface PageBox extends Size, Point {
  readonly scale: number;
  /** The stretch of the column that belongs to the page, with its margins. */
  readonly start: number;
  readonly end: number;
}

/** Pages in one column. */
export interface PageLayout extends Size {
  readonly boxes: readonly PageBox[];
}

interface LayoutOptions {
  readonly view: Size;
  readonly zoom: Zoom;
  readonly margin: number;
  /** Fitting enlarges no further than this. */
  readonly largestFit: number;
}

const ZOOM_STEPS = [0.05, 0.1, 0.15, 0.25, 0.33, 0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3, 4, 6, 8];

export const limitZoom = (scale: number): number =>
  Math.max(Math.min(...ZOOM_STEPS), Math.min(scale, Math.max(...ZOOM_STEPS)));

/** The next step that is noticeably different, if there is one. */
export const zoomStep = (scale: number, step: 1 | -1): number | undefined =>
  step === 1
    ? ZOOM_STEPS.find((next) => next > scale * 1.05)
    : ZOOM_STEPS.findLast((next) => next < scale / 1.05);

function scaleOf({ width, height }: Size, { view, zoom, margin, largestFit }: LayoutOptions): number {
  if (typeof zoom === 'number') return zoom;
  const byWidth = Math.max(1, view.width - 2 * margin) / width;
  const byHeight = zoom === 'page' ? Math.max(1, view.height - 2 * margin) / height : Infinity;
  return Math.min(byWidth, byHeight, largestFit);
}

export function layOutPages(sizes: readonly Size[], options: LayoutOptions): PageLayout {
  const { view, zoom, margin } = options;
  const widest = sizes.reduce((most, size) => Math.max(most, size.width * scaleOf(size, options)), 0);
  const columnWidth = Math.max(view.width, Math.floor(widest + 2 * margin));
  const standsAlone = zoom === 'page' || sizes.length === 1;
  let end = 0;
  const boxes = sizes.map((size) => {
    const scale = scaleOf(size, options);
    const [width, height] = [size.width * scale, size.height * scale];
    const start = end;
    const room = standsAlone ? Math.max(view.height, Math.floor(height + 2 * margin)) : height + margin;
    end += Math.round(room);
    const y = start + (standsAlone ? (room - height) / 2 : margin);
    return { x: Math.round((columnWidth - width) / 2), y: Math.round(y), width, height, scale, start, end };
  });
  return { boxes, width: columnWidth, height: end + (standsAlone ? 0 : margin) };
}

export function pageAt({ boxes }: PageLayout, y: number): number {
  const index = boxes.findIndex(({ end }) => end > y);
  return index < 0 ? boxes.length - 1 : index;
}

/** The page that is being read: the first that has not mostly scrolled away. */
export function pageInView(layout: PageLayout, top: number, viewHeight: number): number {
  const index = pageAt(layout, top);
  const { start = 0, end = 0 } = layout.boxes[index] ?? {};
  const isLeaving = end - top < Math.min(end - start, viewHeight) / 2;
  return Math.min(layout.boxes.length - 1, index + Number(isLeaving));
}

/** Where a spot on a page ends up in another layout of the same pages. */
export function samePoint(point: Point, before: PageLayout, after: PageLayout): Point {
  const index = pageAt(before, point.y);
  const [from, to] = [before.boxes[index], after.boxes[index]];
  if (!from || !to) return point;
  const x = to.x + ((point.x - from.x) / from.width) * to.width;
  // The top of a page stays the top, whatever its margin becomes.
  if (point.y <= from.y) return { x, y: to.start };
  return { x, y: to.y + ((point.y - from.y) / from.height) * to.height };
}
