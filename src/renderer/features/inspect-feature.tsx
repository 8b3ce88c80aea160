import { GitCompareArrows, LayoutGrid, PanelRight, TextSearch } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { compareText, previewText, searchText } from '../../shared/text/inspect';
import { TOOLBAR_END, type Command, type Feature } from '../app/feature';
import { invoke } from '../app/ipc';
import { layoutStore, layoutValue, setLayoutValue, useLayoutValue } from '../app/layout';
import { useArchive } from '../app/main-state';
import { showRowsView, showView, useShell } from '../app/shell';
import { useBrowser } from './browse/browser-store';
import { followSelection, SHOWS_PREVIEW, showsPreview, togglePreview } from './preview/preview-store';

const SelectionPane = lazy(async () => ({ default: (await import('./preview/PreviewPane')).SelectionPane }));
const ThumbnailGrid = lazy(() => import('./preview/ThumbnailGrid'));
const SearchView = lazy(() => import('./search/SearchView'));
const CompareView = lazy(() => import('./compare/CompareView'));

const SHOWS_THUMBNAILS = 'thumbnails.shown';
const SEARCH = <SearchView />;

const showsThumbnails = (): boolean => layoutValue(SHOWS_THUMBNAILS, 0) === 1;

function showThumbnails(shown: boolean): void {
  setLayoutValue(SHOWS_THUMBNAILS, Number(shown));
  showRowsView(shown ? <ThumbnailGrid /> : undefined);
}

function search(): void {
  showView(SEARCH);
  document.getElementById('search-text')?.focus();
}

async function compareWith(kind: 'archive' | 'folder'): Promise<void> {
  const other = await invoke('compare:pick', kind);
  const archive = useBrowser.getState().listing?.archive;
  if (other && archive) showView(<CompareView key={other.id} archive={archive} other={other} />);
}

function commands(): Command[] {
  const isOpen = useArchive.getState().status === 'open';
  const isBrowsing = isOpen && !useShell.getState().view;
  return [
    {
      id: 'search-contents',
      label: searchText.command,
      icon: TextSearch,
      shortcuts: ['CmdOrCtrl+Shift+F'],
      menu: ['edit', 90],
      toolbar: TOOLBAR_END,
      enabled: isOpen,
      run: search,
    },
    {
      id: 'thumbnails',
      label: previewText.thumbnails,
      icon: LayoutGrid,
      shortcuts: ['CmdOrCtrl+G'],
      menu: ['view', 10],
      toolbar: TOOLBAR_END,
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
      menu: ['view', 10],
      toolbar: TOOLBAR_END,
      enabled: isBrowsing,
      checked: showsPreview(),
      run: togglePreview,
    },
    {
      id: 'compare-with-archive',
      label: compareText.withArchive,
      icon: GitCompareArrows,
      menu: ['archive', 60],
      enabled: isOpen,
      run: () => compareWith('archive'),
    },
    {
      id: 'compare-with-folder',
      label: compareText.withFolder,
      menu: ['archive', 60],
      enabled: isOpen,
      run: () => compareWith('folder'),
    },
  ];
}

function SidePane(): ReactNode {
  const [shown] = useLayoutValue(SHOWS_PREVIEW, 0);
  const isBrowsing = useShell((shell) => !shell.view);
  return shown === 1 && isBrowsing && <SelectionPane />;
}

export const inspectFeature: Feature = {
  start() {
    followSelection();
    if (showsThumbnails()) showThumbnails(true);
  },
  watches: [layoutStore],
  commands,
  SidePane,
};
