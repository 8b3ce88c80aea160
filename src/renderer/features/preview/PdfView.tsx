import type { PDFDocumentProxy } from 'pdfjs-dist';
import { useCallback, useRef, useState, type ReactNode } from 'react';
import { previewText } from '../../../shared/text/preview';
import { useWork, type Work } from '../../shell/use-work';
import { useSize } from '../../ui/use-scroller';
import { Waiting } from '../../ui/Waiting';
import { Undecodable, type MediaProps } from './MediaViews';
import { openPdf } from './pdf';

const GAP = 12;
/** Pages are drawn in steps of this width, so that resizing the pane does not redraw them at every pixel. */
const WIDTH_STEP = 200;

interface Opened {
  readonly pdf: PDFDocumentProxy;
  /** Height over width of the first page. Every page gets a place of that shape. */
  readonly aspect: number;
}

interface PageProps {
  readonly pdf: PDFDocumentProxy;
  readonly number: number;
  readonly pixels: number;
}

function Page({ pdf, number, pixels }: PageProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const draw = useCallback<Work<string>>(
    async (signal, show) => {
      const page = await pdf.getPage(number);
      const { width, height } = page.getViewport({ scale: 1 });
      const viewport = page.getViewport({ scale: pixels / Math.max(width, height / 2) });
      const drawn = Object.assign(document.createElement('canvas'), {
        width: viewport.width,
        height: viewport.height,
      });
      const drawing = page.render({ canvas: drawn, viewport });
      signal.addEventListener('abort', () => drawing.cancel());
      await drawing.promise;
      if (signal.aborted || !canvas.current) return;
      Object.assign(canvas.current, { width: drawn.width, height: drawn.height })
        .getContext('2d')
        ?.drawImage(drawn, 0, 0);
      const { items } = await page.getTextContent();
      show(items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join(''));
      page.cleanup();
    },
    [pdf, number, pixels],
  );
  const { value: text, problem } = useWork(draw);
  if (problem) return <Undecodable />;
  return (
    <>
      <canvas
        ref={canvas}
        width={0}
        height={0}
        role="img"
        aria-label={previewText.page(number, pdf.numPages)}
      />
      <p className="visually-hidden">{text}</p>
    </>
  );
}

function Pages({ label, pdf, aspect }: Opened & { readonly label: string }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const [top, setTop] = useState(0);
  const pageHeight = Math.max(1, width - 2 * GAP) * aspect;
  const pitch = pageHeight + GAP;
  const first = Math.max(0, Math.floor(top / pitch) - 1);
  const end = width > 0 ? Math.min(pdf.numPages, Math.ceil((top + height) / pitch) + 1) : 0;
  const pixels = Math.ceil((width * devicePixelRatio) / WIDTH_STEP) * WIDTH_STEP;
  return (
    <>
      <div
        ref={scroller}
        className="pdf"
        role="group"
        aria-label={label}
        tabIndex={0}
        onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
      >
        <div style={{ height: pdf.numPages * pitch + GAP }} />
        {Array.from({ length: end - first }, (_, at) => first + at).map((index) => (
          <div
            key={index}
            className="pdf-page"
            style={{ top: GAP + index * pitch, height: pageHeight, insetInline: GAP }}
          >
            <Page pdf={pdf} number={index + 1} pixels={pixels} />
          </div>
        ))}
      </div>
      <p className="pdf-position">
        {previewText.page(Math.min(pdf.numPages, Math.round(top / pitch) + 1), pdf.numPages)}
      </p>
    </>
  );
}

export default function PdfView({
  label,
  mediaKey,
  size,
}: MediaProps & { readonly size: number }): ReactNode {
  const open = useCallback<Work<Opened>>(
    async (signal, show) => {
      const pdf = await openPdf(mediaKey, size, signal);
      const { width, height } = (await pdf.getPage(1)).getViewport({ scale: 1 });
      show({ pdf, aspect: Math.min(4, Math.max(0.25, height / width)) });
    },
    [mediaKey, size],
  );
  const { value, problem } = useWork(open);
  if (problem) return <Undecodable />;
  return value ? <Pages label={label} {...value} /> : <Waiting />;
}
