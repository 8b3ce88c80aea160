import { File, FileSymlink, Lock } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import type { DocumentPlace } from '../../../shared/document';
import { TIFF } from '../../../shared/preview';
import { previewText } from '../../../shared/text/preview';
import { useLayoutValue } from '../../shell/layout';
import { Button } from '../../ui/Button';
import { Placeholder } from '../../ui/feedback';
import { keepingFocusNearby } from './focus';
import { nameOfContents } from './formatted';
import { HexView } from './HexView';
import { PlayerView } from './MediaViews';
import { ImageView } from './pages/ImageView';
import { WRAPS } from './preview-store';
import type { Shown } from './use-preview';

const CodeView = lazy(() => import('./CodeView'));
const CsvView = lazy(() => import('./table/CsvView'));
const DocumentView = lazy(() => import('./prose/DocumentView'));
const MarkdownView = lazy(() => import('./prose/MarkdownView'));
const PdfView = lazy(() => import('./pages/PdfView'));
const TiffView = lazy(() => import('./pages/TiffView'));
const WorkbookView = lazy(() => import('./table/WorkbookView'));

interface ViewProps {
  readonly name: string;
  readonly shown: Shown;
  /** How to show a text; as its source if unset. */
  readonly format: 'table' | 'markdown' | undefined;
  readonly place: DocumentPlace | undefined;
  readonly onNeedsSource: () => void;
  readonly onUnlock: () => void;
}

export function View({
  name,
  shown: { key, preview },
  format,
  place,
  onNeedsSource,
  onUnlock,
}: ViewProps): ReactNode {
  const [wraps] = useLayoutValue(WRAPS, 1);
  const label = previewText.contentsOf(name);
  const media = { label, mediaKey: key };
  switch (preview.kind) {
    case 'text':
      if (format === 'table') return <CsvView {...{ label, preview, onNeedsSource }} />;
      if (format === 'markdown') return <MarkdownView {...{ label, preview, onNeedsSource }} />;
      return (
        <CodeView name={nameOfContents(name, preview)} label={label} preview={preview} wraps={wraps === 1} />
      );
    case 'document':
      return (
        <DocumentView
          label={label}
          preview={preview}
          place={place?.kind === preview.form ? place : undefined}
        />
      );
    case 'workbook':
      return (
        <WorkbookView
          label={label}
          sheets={preview.sheets}
          place={place?.kind === 'workbook' ? place : undefined}
        />
      );
    case 'hex':
      return <HexView label={label} bytes={preview.bytes} />;
    case 'image':
      return preview.mimeType === TIFF ? (
        <TiffView key={key} {...media} size={preview.size} />
      ) : (
        <ImageView key={key} {...media} />
      );
    case 'audio':
    case 'video':
      return <PlayerView key={key} {...media} kind={preview.kind} />;
    case 'pdf':
      return (
        <PdfView key={key} {...media} size={preview.size} place={place?.kind === 'pdf' ? place : undefined} />
      );
    case 'link':
      return <Placeholder icon={FileSymlink}>{previewText.linksTo(preview.target)}</Placeholder>;
    case 'empty':
      return <Placeholder icon={File}>{previewText.empty}</Placeholder>;
    case 'locked':
      return (
        <Placeholder icon={Lock}>
          {previewText.locked}
          <Button onClick={keepingFocusNearby(onUnlock)}>{previewText.unlock}</Button>
        </Placeholder>
      );
  }
}
