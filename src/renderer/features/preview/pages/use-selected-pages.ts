import { useEffect, useState, type RefObject } from 'react';

/** The first and the last page in which text is selected. */
export function useSelectedPages(scroller: RefObject<HTMLElement | null>): readonly number[] {
  const [pages, setPages] = useState<readonly number[]>([]);
  useEffect(() => {
    const pageOf = (node: Node | null | undefined): number[] => {
      const page = (node instanceof Element ? node : node?.parentElement)?.closest('[data-page]');
      return page && scroller.current?.contains(page) ? [Number(page.getAttribute('data-page'))] : [];
    };
    const update = (): void => {
      const selection = getSelection();
      const ends = selection?.isCollapsed ? [] : [selection?.anchorNode, selection?.focusNode];
      const next = ends.flatMap(pageOf).sort((a, b) => a - b);
      setPages((known) => (known.join() === next.join() ? known : next));
    };
    document.addEventListener('selectionchange', update);
    return () => document.removeEventListener('selectionchange', update);
  }, [scroller]);
  return pages;
}
