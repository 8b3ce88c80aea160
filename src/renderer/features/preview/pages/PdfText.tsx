import type { PDFPageProxy } from 'pdfjs-dist';
import { TextLayer } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { useCallback, useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import type { PdfPlace } from '../../../../shared/document';
import { useWork, type Work } from '../../../shell/use-work';
import { moveBackdrop } from './selection-backdrop';

/** The text is measured once, at a size at which hinting does not distort its widths. */
const MEASURING_SCALE = 3;

interface PdfTextProps {
  readonly page: PDFPageProxy;
  /** Pixels for each point. */
  readonly scale: number;
  readonly match: PdfPlace['range'];
  readonly onMarked: (mark: Element) => void;
}

/** Returns a function that takes the marks away. */
function markRange(layer: TextLayer, { from, to }: NonNullable<PdfPlace['range']>): () => void {
  const items = layer.textDivs
    .map((element, item) => ({ element, item, text: layer.textContentItemsStr[item] ?? '' }))
    .slice(from.item, to.item + 1);
  for (const { element, item, text } of items) {
    const [start, end] = [item === from.item ? from.offset : 0, item === to.item ? to.offset : text.length];
    const mark = Object.assign(document.createElement('mark'), { textContent: text.slice(start, end) });
    if (end > start) element.replaceChildren(text.slice(0, start), mark, text.slice(end));
  }
  return () => items.forEach(({ element, text }) => element.replaceChildren(text));
}

/** Invisible text over the drawn page, to select and to read aloud. Links and forms are left out. */
export function PdfText({ page, scale, match, onMarked }: PdfTextProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const build = useCallback<Work<TextLayer>>(
    async (signal, show) => {
      const textContentSource = await page.getTextContent();
      if (signal.aborted || !host.current) return;
      const viewport = page.getViewport({ scale: MEASURING_SCALE });
      const layer = new TextLayer({ textContentSource, container: host.current, viewport });
      await layer.render();
      show(layer);
    },
    [page],
  );
  const { value: layer } = useWork(build);
  useLayoutEffect(() => {
    host.current?.style.setProperty('--total-scale-factor', String(scale * page.userUnit));
  }, [page, scale]);
  useEffect(() => {
    if (!layer || !match) return undefined;
    const unmark = markRange(layer, match);
    const mark = host.current?.querySelector('mark');
    if (mark) onMarked(mark);
    return unmark;
  }, [layer, match, onMarked]);
  return <div ref={host} className="pdf-text" onPointerMove={moveBackdrop} />;
}
