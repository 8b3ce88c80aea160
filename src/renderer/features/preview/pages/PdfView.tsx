import { Lock } from 'lucide-react';
import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import { useCallback, useMemo, useRef, useState, type ReactNode } from 'react';
import type { PdfPlace } from '../../../../shared/document';
import { previewText } from '../../../../shared/text/preview';
import { useWork, type Work } from '../../../shell/use-work';
import { Placeholder } from '../../../ui/feedback';
import { Waiting } from '../../../ui/Waiting';
import { Undecodable, type MediaProps } from '../MediaViews';
import type { Size } from './page-layout';
import { PageCanvas, type Draw } from './PageCanvas';
import { Pages } from './Pages';
import { openPdf } from './pdf';
import { PdfText } from './PdfText';

const PIXELS_PER_POINT = 96 / 72;

interface Opened {
  readonly pdf: PDFDocumentProxy;
  /** The first page's, which stands for the others until they are loaded. */
  readonly usualSize: Size;
}

function sizeOf(page: PDFPageProxy): Size {
  const { width, height } = page.getViewport({ scale: PIXELS_PER_POINT });
  return { width, height };
}

const drawingOf =
  (page: PDFPageProxy): Draw =>
  async (width, signal) => {
    const viewport = page.getViewport({ scale: width / page.getViewport({ scale: 1 }).width });
    const height = Math.max(1, Math.round(viewport.height));
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const drawing = page.render({ canvas, viewport });
    signal.addEventListener('abort', () => drawing.cancel());
    await drawing.promise;
    return createImageBitmap(canvas);
  };

interface PageProps {
  readonly pdf: PDFDocumentProxy;
  readonly index: number;
  readonly scale: number;
  readonly isNear: boolean;
  readonly match: PdfPlace['range'];
  readonly onSize: (index: number, size: Size) => void;
  readonly onMarked: (mark: Element) => void;
}

function Page({ pdf, index, scale, isNear, match, onSize, onMarked }: PageProps): ReactNode {
  const load = useCallback<Work<{ page: PDFPageProxy; size: Size; draw: Draw }>>(
    async (signal, show) => {
      const page = await pdf.getPage(index + 1);
      signal.addEventListener('abort', () => page.cleanup());
      const size = sizeOf(page);
      onSize(index, size);
      show({ page, size, draw: drawingOf(page) });
    },
    [pdf, index, onSize],
  );
  const { value, problem } = useWork(load);
  if (!value) return problem && <Undecodable />;
  const { page, size, draw } = value;
  const label = previewText.page(index + 1, pdf.numPages);
  return (
    <>
      {isNear && <PageCanvas label={label} size={size} scale={scale} draw={draw} />}
      <PdfText page={page} scale={scale * PIXELS_PER_POINT} match={match} onMarked={onMarked} />
    </>
  );
}

interface PdfProps {
  readonly label: string;
  readonly place: PdfPlace | undefined;
}

function PdfPages({ label, place, pdf, usualSize }: PdfProps & Opened): ReactNode {
  const [sizes, setSizes] = useState(() => Array.from({ length: pdf.numPages }, () => usualSize));
  const onSize = useCallback((index: number, size: Size) => {
    setSizes((known) =>
      known[index]?.width === size.width && known[index].height === size.height
        ? known
        : known.with(index, size),
    );
  }, []);
  const jump = useMemo(() => place && { page: place.page - 1 }, [place]);
  // A page is marked again whenever it comes back into view, and must not then pull the view to itself.
  const revealed = useRef<PdfPlace>(undefined);
  const onMarked = useCallback(
    (mark: Element) => {
      if (revealed.current !== place) mark.scrollIntoView({ block: 'center', inline: 'nearest' });
      revealed.current = place;
    },
    [place],
  );
  return (
    <Pages
      label={label}
      kind="document"
      sizes={sizes}
      jump={jump}
      renderPage={(index, scale, isNear) => (
        <Page
          {...{ pdf, index, scale, isNear, onSize, onMarked }}
          match={index === jump?.page ? place?.range : undefined}
        />
      )}
    />
  );
}

export default function PdfView({
  mediaKey,
  size,
  ...props
}: MediaProps & PdfProps & { readonly size: number }): ReactNode {
  const open = useCallback<Work<Opened | 'locked'>>(
    async (signal, show) => {
      const pdf = await openPdf(mediaKey, size, signal);
      show(pdf === 'locked' ? pdf : { pdf, usualSize: sizeOf(await pdf.getPage(1)) });
    },
    [mediaKey, size],
  );
  const { value, problem } = useWork(open);
  if (problem) return <Undecodable />;
  if (value === 'locked') return <Placeholder icon={Lock}>{previewText.ownPassword}</Placeholder>;
  return value ? <PdfPages {...props} {...value} /> : <Waiting />;
}
