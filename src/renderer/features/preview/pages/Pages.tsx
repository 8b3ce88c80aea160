import './pages.css';
import {
  use,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { createPortal } from 'react-dom';
import { previewText } from '../../../../shared/text/preview';
import { matchesShortcut } from '../../../shell/shortcuts';
import { useSize } from '../../../ui/use-scroller';
import { StageContext, type Zoom } from '../stage';
import { layOutPages, limitZoom, pageAt, pageInView, zoomStep, type Point, type Size } from './page-layout';
import { usePageScroll, type PageJump } from './use-page-scroll';
import { useSelectedPages } from './use-selected-pages';
import { ZoomControls } from './ZoomControls';

const MARGIN = 12;
const LARGEST_FIT = 4;
/** How far the wheel turns to double the size. */
const WHEEL_TO_DOUBLE = 400;

interface PagesProps {
  readonly label: string;
  /** At 100%. */
  readonly sizes: readonly Size[];
  /** A picture is dragged about, where a document's text would be selected. */
  readonly kind: 'picture' | 'document';
  /** Stands in for the page number, if there is only one page. */
  readonly caption?: string;
  readonly jump?: PageJump | undefined;
  /** A page that is not near the view is there only because its text is selected. */
  readonly renderPage: (index: number, scale: number, isNear: boolean) => ReactNode;
}

function drag({ currentTarget, pointerId, movementX, movementY }: PointerEvent): void {
  if (currentTarget.hasPointerCapture(pointerId)) currentTarget.scrollBy(-movementX, -movementY);
}

function grab({ currentTarget, target, pointerId, button }: PointerEvent): void {
  // The scroll bars belong to the element itself.
  if (button === 0 && target !== currentTarget) currentTarget.setPointerCapture(pointerId);
}

/** A column of pages that zooms. Only those near the view are drawn. */
export function Pages({ label, sizes, kind, caption, jump, renderPage }: PagesProps): ReactNode {
  const {
    fillsWindow,
    zoom: chosen,
    setZoom,
    bar,
    pager,
    firstPage,
    onPage,
    onFillWindow,
  } = use(StageContext);
  const scroller = useRef<HTMLDivElement>(null);
  const view = useSize(scroller);
  const isLonePicture = kind === 'picture' && sizes.length === 1;
  const usualFit = fillsWindow || isLonePicture ? 'page' : 'width';
  const zoom = chosen ?? usualFit;
  const margin = fillsWindow && isLonePicture ? 0 : MARGIN;
  const largestFit = isLonePicture && !fillsWindow && zoom === 'page' ? 1 : LARGEST_FIT;
  const layout = useMemo(
    () => layOutPages(sizes, { view, zoom, margin, largestFit }),
    [sizes, view, zoom, margin, largestFit],
  );
  const lastPage = sizes.length - 1;
  const [opening] = useState({ page: Math.min(firstPage ?? 0, lastPage) });
  const isMeasured = view.width > 0;
  const { top, onScroll, scrollTo, pin } = usePageScroll(
    scroller,
    isMeasured ? layout : undefined,
    jump ?? opening,
  );
  const reading = pageInView(layout, top, view.height);
  const isAtEnd = top + view.height >= layout.height - 1;
  const page = isAtEnd && top > 0 ? lastPage : reading;
  const scale = layout.boxes[page]?.scale ?? 1;
  useEffect(() => onPage?.(page, sizes.length), [onPage, page, sizes.length]);
  // Over the whole window, the keys are for the pages as soon as those are there.
  useEffect(() => void (pager && scroller.current?.focus()), [pager]);

  useImperativeHandle(pager, () => ({
    turn(step) {
      const box = layout.boxes[reading + step];
      if (!box || (step === 1 && isAtEnd)) return false;
      scrollTo(box.start);
      return true;
    },
    goToEnd(end) {
      scrollTo(end === 'first' ? 0 : layout.height);
      return lastPage > 0;
    },
  }));

  function zoomTo(next: Zoom | undefined, around?: Point): void {
    if (next === undefined || next === zoom) return;
    if (typeof next === 'number')
      pin(around ?? { x: view.width / 2, y: top > 0 || isLonePicture ? view.height / 2 : 0 });
    else if (next === 'page') scrollTo(layout.boxes[page]?.start ?? 0);
    setZoom(next);
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const box = scroller.current?.getBoundingClientRect();
    if (!box || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    const next = limitZoom(scale * 2 ** (-event.deltaY / WHEEL_TO_DOUBLE));
    zoomTo(next, { x: event.clientX - box.x, y: event.clientY - box.y });
  });
  useEffect(() => {
    const element = scroller.current;
    const listener = (event: WheelEvent): void => onWheel(event);
    // React's own wheel listeners are passive, and cannot stop the scrolling.
    element?.addEventListener('wheel', listener, { passive: false });
    return () => element?.removeEventListener('wheel', listener);
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, altKey, nativeEvent } = event;
    if (altKey) return;
    if (key === '+' || key === '=') zoomTo(zoomStep(scale, 1));
    else if (key === '-') zoomTo(zoomStep(scale, -1));
    else if (key === '0') zoomTo(usualFit);
    else if (kind === 'document' && matchesShortcut('CmdOrCtrl+A', nativeEvent)) {
      const element = scroller.current?.querySelector(`[data-page="${page}"]`);
      if (element) getSelection()?.selectAllChildren(element);
    } else return;
    event.preventDefault();
  }

  const near = [pageAt(layout, top) - 1, pageAt(layout, top + view.height - 1) + 1] as const;
  const selected = useSelectedPages(scroller);
  const isAmong = (index: number, [from = -1, to = from]: readonly number[]): boolean =>
    index >= from && index <= to;
  const otherFit = usualFit === 'page' ? 'width' : 'page';
  return (
    <div className="pages-frame" onKeyDown={onKeyDown}>
      <div
        ref={scroller}
        className="pages"
        dir="ltr"
        data-kind={kind}
        data-zoom={typeof zoom === 'number' ? 'free' : zoom}
        data-lone={sizes.length === 1 || undefined}
        role="group"
        aria-label={label}
        tabIndex={0}
        onScroll={onScroll}
        {...(kind === 'picture' && { onPointerDown: grab, onPointerMove: drag, onDoubleClick: onFillWindow })}
      >
        <div style={{ width: layout.width, height: layout.height }} />
        {layout.boxes.map(
          ({ x, y, width, height, scale }, index) =>
            isMeasured &&
            (isAmong(index, near) || isAmong(index, selected)) && (
              <div key={index} className="page" data-page={index} style={{ left: x, top: y, width, height }}>
                {renderPage(index, scale, isAmong(index, near))}
              </div>
            ),
        )}
      </div>
      {bar &&
        createPortal(
          <>
            <span className="clipped">
              {(sizes.length === 1 && caption) || previewText.page(page + 1, sizes.length)}
            </span>
            <ZoomControls scale={scale} fit={zoom === usualFit ? otherFit : usualFit} onZoom={zoomTo} />
          </>,
          bar,
        )}
    </div>
  );
}
