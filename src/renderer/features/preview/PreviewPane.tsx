import './preview.css';
import { X } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { printable } from '../../../shared/printable';
import { browseText } from '../../../shared/text/browse';
import { previewText } from '../../../shared/text/preview';
import { focusRows, selectedCount, useBrowser } from '../../shell/browser/browser-store';
import type { PreviewTarget } from '../../shell/feature';
import { useLayoutValue } from '../../shell/layout';
import { attempt } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { FileIcon } from '../../ui/FileIcon';
import { Splitter } from '../../ui/Splitter';
import { Contents } from './Contents';
import { ArchiveDetails, EntryDetails } from './Details';
import { pageInPane, togglePreview, usePanePage, useSelectedRow } from './preview-store';
import type { Zoom } from './stage';
import { openViewer } from './viewer/open-viewer';

interface PaneProps {
  readonly icon: ReactNode;
  readonly title: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

function Pane({ icon, title, onClose, children }: PaneProps): ReactNode {
  const [width, setWidth] = useLayoutValue('preview.width', 400);
  return (
    <aside className="preview" aria-label={previewText.preview} style={{ width }}>
      <Splitter
        label={browseText.resize(previewText.preview)}
        resizes="next"
        min={240}
        max={1600}
        value={width}
        onChange={setWidth}
      />
      <div className="preview-body" tabIndex={-1}>
        <div className="preview-title">
          {icon}
          <h2 className="clipped" title={title}>
            <bdi>{title}</bdi>
          </h2>
          <Button kind="flat" icon={X} aria-label={previewText.close} onClick={onClose} />
        </div>
        {children}
      </div>
    </aside>
  );
}

function PaneContents({ row, textPosition }: PreviewTarget): ReactNode {
  const { id } = row;
  const [zoom, setZoom] = useState<Zoom>();
  const onPage = useCallback((page: number) => usePanePage.setState({ id, page }), [id]);
  const onFillWindow = (): void => attempt(() => openViewer(id, { page: pageInPane(id), textPosition }));
  return (
    <Contents
      row={row}
      textPosition={textPosition}
      stage={{ fillsWindow: false, zoom, setZoom, onPage, onFillWindow }}
    />
  );
}

export function EntryPane({
  row,
  textPosition,
  onClose,
}: PreviewTarget & Pick<PaneProps, 'onClose'>): ReactNode {
  const isFolder = row.type === 'directory';
  return (
    <Pane
      icon={<FileIcon name={row.name} type={row.type} isArchive={row.isArchive} />}
      title={printable(row.name)}
      onClose={onClose}
    >
      {!isFolder && <PaneContents key={`contents ${row.id}`} row={row} textPosition={textPosition} />}
      <EntryDetails key={row.id} row={row} foldable={!isFolder} />
    </Pane>
  );
}

function close(): void {
  togglePreview();
  focusRows();
}

/** The selected entry, or else the archive in view. */
export function SelectionPane(): ReactNode {
  const { row } = useSelectedRow();
  const archive = useBrowser((state) => state.listing?.archive);
  const count = useBrowser(selectedCount);
  if (row) return <EntryPane row={row} onClose={close} />;
  if (!archive) return null;
  return (
    <Pane
      icon={<FileIcon name={archive.name} type="file" isArchive />}
      title={printable(archive.name)}
      onClose={close}
    >
      <ArchiveDetails archive={archive} />
      {count > 1 && <p className="preview-note">{previewText.severalSelected(count)}</p>}
    </Pane>
  );
}
