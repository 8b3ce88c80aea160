import { useLayoutEffect, useRef, useState, type RefObject } from 'react';

/** Chromium caps an element at 33 million device pixels. Longer content scrolls at a scale. */
const TALLEST_PIXELS = 8_000_000;

export function useSize(ref: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const measure = (): void => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

interface Scroller {
  /** How far the content is scrolled, in its own pixels. */
  readonly offset: number;
  /** How far the element must be able to scroll. */
  readonly scrollRange: number;
  readonly scrollTo: (offset: number) => void;
  readonly onScroll: () => void;
}

/** Maps an element's scroll bar onto content that overflows it by any number of pixels. */
export function useScroller(ref: RefObject<HTMLElement | null>, overflow: number): Scroller {
  const [wanted, setWanted] = useState(0);
  const offset = Math.max(0, Math.min(wanted, overflow));
  const scrollRange = Math.min(overflow, TALLEST_PIXELS);
  const scale = overflow > scrollRange ? overflow / scrollRange : 1;
  // The position last synced with the element. Its coarse `scrollTop` must not replace an exact offset.
  const synced = useRef({ offset: 0, scale: 1, scrollTop: 0 });

  useLayoutEffect(() => {
    const element = ref.current;
    if (!element || (synced.current.offset === offset && synced.current.scale === scale)) return;
    element.scrollTo({ top: offset / scale });
    synced.current = { offset, scale, scrollTop: element.scrollTop };
  }, [ref, offset, scale]);

  const onScroll = (): void => {
    const scrollTop = ref.current?.scrollTop ?? 0;
    if (scrollTop === synced.current.scrollTop) return;
    const reached = scrollTop >= scrollRange - 1 ? overflow : Math.round(scrollTop * scale);
    synced.current = { offset: reached, scale, scrollTop };
    setWanted(reached);
  };
  return { offset, scrollRange, onScroll, scrollTo: setWanted };
}
