import { LayoutGrid, Maximize2, PanelRight } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { previewText, viewerText } from '../../../shared/text/preview';
import type { Command, Feature } from '../../shell/feature';
import { layoutStore, layoutValue, setLayoutValue, useLayoutValue } from '../../shell/layout';
import { useArchive } from '../../shell/main-state';
import { showRowsView, useShell } from '../../shell/shell';
import {
  followSelection,
  pageInPane,
  SHOWS_PREVIEW,
  showsPreview,
  togglePreview,
  useSelectedRow,
} from './preview-store';
import { ComicBanner } from './viewer/ComicBanner';
import { openViewer } from './viewer/open-viewer';

const SelectionPane = lazy(async () => ({ default: (await import('./PreviewPane')).SelectionPane }));
const EntryPreview = lazy(async () => ({ default: (await import('./PreviewPane')).EntryPane }));
const ThumbnailGrid = lazy(() => import('./ThumbnailGrid'));
const SHOWS_THUMBNAILS = 'thumbnails.shown';
const showsThumbnails = (): boolean => layoutValue(SHOWS_THUMBNAILS, 0) === 1;

function showThumbnails(shown: boolean): void {
  setLayoutValue(SHOWS_THUMBNAILS, Number(shown));
  showRowsView(shown ? <ThumbnailGrid /> : undefined);
}

function commands(): Command[] {
  const isOpen = useArchive.getState().status === 'open';
  const isBrowsing = isOpen && !useShell.getState().view;
  const { row } = useSelectedRow.getState();
  return [
    {
      id: 'thumbnails',
      label: previewText.thumbnails,
      icon: LayoutGrid,
      shortcuts: ['CmdOrCtrl+G'],
      enabled: isBrowsing,
      checked: showsThumbnails(),
      run: () => showThumbnails(!showsThumbnails()),
    },
    {
      id: 'preview',
      label: previewText.preview,
      icon: PanelRight,
      shortcuts: ['Space'],
      rowsOnly: true,
      enabled: isBrowsing,
      checked: showsPreview(),
      run: togglePreview,
    },
    {
      id: 'fill-window',
      label: viewerText.open,
      icon: Maximize2,
      shortcuts: ['Shift+Space'],
      rowsOnly: true,
      enabled: isBrowsing && row?.type === 'file',
      run: () => row && openViewer(row.id, { page: pageInPane(row.id) }),
    },
  ];
}

function SidePane(): ReactNode {
  const [shown] = useLayoutValue(SHOWS_PREVIEW, 0);
  const isBrowsing = useShell((shell) => !shell.view);
  return shown === 1 && isBrowsing && <SelectionPane />;
}

export const previewFeature: Feature = {
  start() {
    followSelection();
    if (showsThumbnails()) showThumbnails(true);
  },
  watches: [layoutStore, useSelectedRow],
  commands,
  Banner: ComicBanner,
  SidePane,
  EntryPreview,
};
