import {
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  FileArchive,
  FileSymlink,
  FolderSearch,
  Layers,
  PanelLeft,
  SquareArrowOutUpRight,
} from 'lucide-react';
import { browseCommandText, browseText } from '../../../shared/text/browse';
import { commonText } from '../../../shared/text/common';
import {
  mixesFolders,
  onlySelectedRow,
  selectedCount,
  useBrowser,
  type BrowserState,
} from '../../shell/browser/browser-store';
import { cancelLoading, followArchive } from '../../shell/browser/load-listing';
import {
  fromOuterArchive,
  goUpTo,
  openAsArchive,
  openRow,
  goThroughHistory,
  reveal,
  revealLinkTarget,
  setFlat,
  sortBy,
} from '../../shell/browser/navigation';
import { rowAt } from '../../shell/browser/row-cache';
import { invertSelection, selectAll } from '../../shell/browser/selection';
import { runCommand } from '../../shell/commands';
import type { Command, Feature } from '../../shell/feature';
import { layoutStore, layoutValue, setLayoutValue } from '../../shell/layout';
import { useShell } from '../../shell/shell';
import { isMac } from '../../shell/shortcuts';
import { below } from '../../ui/Menu';
import { isMirrored } from '../../ui/direction';
import { ArchiveBanners } from './ArchiveBanners';
import { SHOWS_TREE } from './Browser';
import { showColumnsMenu } from './columns';
import { focusFilter } from './LocationBar';
import { followBrowser } from './tree-store';

/** The other columns sort by their headers alone. */
const MENU_SORTS = ['name', 'size', 'packedSize', 'type', 'modified'] as const;
const MOUSE_HISTORY: Readonly<Record<number, 'back' | 'forward'>> = { 3: 'back', 4: 'forward' };

function goCommands({ listing, back, forward, opening }: BrowserState): Command[] {
  const levels = listing?.trail.length ?? 0;
  const up = { label: browseCommandText.up, enabled: levels > 1, run: () => goUpTo(levels - 2) };
  return [
    {
      id: 'back',
      label: browseCommandText.back,
      icon: ArrowLeft,
      shortcuts: [isMac ? 'Cmd+[' : isMirrored ? 'Alt+Right' : 'Alt+Left'],
      enabled: back.length > 0,
      run: () => goThroughHistory('back'),
    },
    {
      id: 'forward',
      label: browseCommandText.forward,
      icon: ArrowRight,
      shortcuts: [isMac ? 'Cmd+]' : isMirrored ? 'Alt+Left' : 'Alt+Right'],
      enabled: forward.length > 0,
      run: () => goThroughHistory('forward'),
    },
    { id: 'up', icon: ArrowUp, shortcuts: [isMac ? 'Cmd+Up' : 'Alt+Up'], ...up },
    { id: 'up-from-rows', shortcuts: ['Backspace'], rowsOnly: true, ...up },
    {
      id: 'stop-opening',
      label: commonText.cancel,
      shortcuts: ['Escape'],
      enabled: Boolean(opening),
      run: cancelLoading,
    },
  ];
}

function rowCommands(state: BrowserState): Command[] {
  const row = onlySelectedRow(state);
  const hasRows = Boolean(state.listing?.count);
  return [
    {
      id: 'open-row',
      label: browseCommandText.openRow,
      icon: SquareArrowOutUpRight,
      shortcuts: ['Enter', ...(isMac ? ['Cmd+Down'] : [])],
      rowsOnly: true,
      enabled: selectedCount(state) === 1,
      run: async () => {
        const only = row ?? (await rowAt(state.selected[0]?.[0] ?? 0));
        return only && openRow(only);
      },
    },
    {
      id: 'open-as-archive',
      label: browseCommandText.openAsArchive,
      icon: FileArchive,
      enabled: row?.type === 'file' && !row.isArchive,
      run: () => row && openAsArchive(row),
    },
    {
      id: 'go-to-folder',
      label: browseCommandText.showInFolder,
      icon: FolderSearch,
      enabled: Boolean(row && !state.selectedFolder && state.listing && mixesFolders(state.listing)),
      run: () => row && reveal(fromOuterArchive(row.path)),
    },
    {
      id: 'go-to-link-target',
      label: browseCommandText.showLinkTarget,
      icon: FileSymlink,
      enabled: row?.type === 'symlink',
      run: () => row && revealLinkTarget(row),
    },
    {
      id: 'select-all',
      label: browseCommandText.selectAll,
      shortcuts: ['CmdOrCtrl+A'],
      rowsOnly: true,
      enabled: hasRows,
      run: selectAll,
    },
    {
      id: 'invert-selection',
      label: browseCommandText.invertSelection,
      shortcuts: ['CmdOrCtrl+Shift+A'],
      rowsOnly: true,
      enabled: hasRows,
      run: invertSelection,
    },
  ];
}

function viewCommands({ sort, isFlat }: BrowserState): Command[] {
  const showsTree = layoutValue(SHOWS_TREE, 1) === 1;
  return [
    {
      id: 'filter',
      label: browseCommandText.filter,
      shortcuts: ['CmdOrCtrl+F'],
      run: focusFilter,
    },
    {
      id: 'folder-tree',
      label: browseCommandText.folderTree,
      icon: PanelLeft,
      shortcuts: ['F9'],
      checked: showsTree,
      run: () => setLayoutValue(SHOWS_TREE, showsTree ? 0 : 1),
    },
    {
      id: 'flat-view',
      label: browseCommandText.flatView,
      icon: Layers,
      shortcuts: ['CmdOrCtrl+B'],
      checked: isFlat,
      run: () => setFlat(!isFlat),
    },
    {
      id: 'choose-columns',
      label: browseCommandText.chooseColumns,
      enabled: !useShell.getState().rowsView,
      run: () => showColumnsMenu(below(document.querySelector('.table-header') ?? document.body)),
    },
    ...MENU_SORTS.map((column): Command => ({
      id: `sort-by-${column}`,
      label: browseCommandText.sortBy(browseText.columns[column]),
      checked: sort.column === column,
      run: () => sortBy(column),
    })),
  ];
}

export const browseFeature: Feature = {
  start() {
    followArchive();
    followBrowser();
    addEventListener(
      'keydown',
      ({ key }) => key === 'Tab' && document.body.toggleAttribute('data-tabbed', true),
    );
    addEventListener('mouseup', ({ button }) => {
      const direction = MOUSE_HISTORY[button];
      if (direction) runCommand(direction);
    });
  },
  watches: [useBrowser, layoutStore],
  commands() {
    const state = useBrowser.getState();
    const commands = [...goCommands(state), ...rowCommands(state), ...viewCommands(state)];
    const isBrowsing = state.listing && !useShell.getState().view;
    return isBrowsing ? commands : commands.map((command) => ({ ...command, enabled: false }));
  },
  Banner: ArchiveBanners,
};
