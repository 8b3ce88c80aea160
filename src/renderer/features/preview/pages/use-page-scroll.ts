import { useCallback, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { samePoint, type PageLayout, type Point } from './page-layout';

/** A request to show a page, counted from 0. Each new object causes one scroll. */
export interface PageJump {
  readonly page: number;
}

interface PageScroll {
  readonly top: number;
  readonly onScroll: () => void;
  readonly scrollTo: (top: number) => void;
  /** What is at this point of the view stays there when the layout next changes. */
  readonly pin: (point: Point) => void;
}

/** Keeps the reader's place while zooming or resizing moves every page. */
export function usePageScroll(
  scrollerRef: RefObject<HTMLElement | null>,
  layout: PageLayout | undefined,
  jump: PageJump | undefined,
): PageScroll {
  const [top, setTop] = useState(0);
  // A shrinking column has moved the element's own position by the time that an effect could read it.
  const scrolled = useRef<Point>({ x: 0, y: 0 });
  const pinned = useRef<Point>(undefined);
  const shown = useRef<{ layout?: PageLayout; jump?: PageJump | undefined; width?: number }>({});

  const onScroll = useCallback(() => {
    const { scrollLeft: x = 0, scrollTop: y = 0 } = scrollerRef.current ?? {};
    scrolled.current = { x, y };
    setTop(y);
  }, [scrollerRef]);

  useLayoutEffect(() => {
    const element = scrollerRef.current;
    if (!element || !layout) return;
    const before = shown.current;
    const width = element.clientWidth;
    if (before.layout && before.jump === jump) {
      const { x, y } = pinned.current ?? { x: (before.width ?? width) / 2, y: 0 };
      const point = { x: scrolled.current.x + x, y: scrolled.current.y + y };
      const moved = samePoint(point, before.layout, layout);
      element.scrollTo(moved.x - (pinned.current?.x ?? width / 2), moved.y - y);
    } else if (jump || !before.layout) {
      element.scrollTo((layout.width - width) / 2, layout.boxes[jump?.page ?? 0]?.start ?? 0);
    }
    shown.current = { layout, jump, width };
    pinned.current = undefined;
    onScroll();
  }, [scrollerRef, layout, jump, onScroll]);

  return {
    top,
    onScroll,
    scrollTo(to) {
      scrollerRef.current?.scrollTo({ top: to });
      onScroll();
    },
    pin(point) {
      onScroll();
      pinned.current = point;
    },
  };
}
