import {
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  FileArchive,
  FolderSearch,
  PanelLeft,
  SquareArrowOutUpRight,
} from 'lucide-react';
import { browseText, commonText, menuText } from '../../../shared/text/window';
import { runCommand } from '../../app/commands';
import type { Command, Feature } from '../../app/feature';
import { layoutStore, layoutValue, setLayoutValue } from '../../app/layout';
import { useShell } from '../../app/shell';
import { isMac } from '../../app/shortcuts';
import { ArchiveBanners } from './ArchiveBanners';
import { SHOWS_TREE } from './Browser';
import { onlySelectedRow, selectedCount, useBrowser, type BrowserState } from './browser-store';
import { cancelLoading, followArchive } from './load-listing';
import { focusFilter } from './LocationBar';
import { fromOuterArchive, goUpTo, openAsArchive, openRow, retrace, reveal, sortBy } from './navigation';
import { rowAt } from './row-cache';
import { invertSelection, selectAll } from './selection';
import { COLUMNS } from './Table';
import { followBrowser } from './tree-store';

const MOUSE_HISTORY: Readonly<Record<number, 'back' | 'forward'>> = { 3: 'back', 4: 'forward' };

function goCommands({ listing, back, forward, opening }: BrowserState): Command[] {
  const levels = listing?.trail.length ?? 0;
  const up = { label: menuText.up, enabled: levels > 1, run: () => goUpTo(levels - 2) };
  return [
    {
      id: 'back',
      label: menuText.back,
      icon: ArrowLeft,
      shortcuts: [isMac ? 'Cmd+[' : 'Alt+Left'],
      menu: ['go', 10],
      enabled: back.length > 0,
      run: () => retrace('back'),
    },
    {
      id: 'forward',
      label: menuText.forward,
      icon: ArrowRight,
      shortcuts: [isMac ? 'Cmd+]' : 'Alt+Right'],
      menu: ['go', 10],
      enabled: forward.length > 0,
      run: () => retrace('forward'),
    },
    { id: 'up', icon: ArrowUp, shortcuts: [isMac ? 'Cmd+Up' : 'Alt+Up'], menu: ['go', 10], ...up },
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
      label: menuText.openRow,
      icon: SquareArrowOutUpRight,
      shortcuts: ['Enter', ...(isMac ? ['Cmd+Down'] : [])],
      rowsOnly: true,
      menu: ['go', 20],
      context: 10,
      enabled: selectedCount(state) === 1,
      run: () => rowAt(state.selected[0]?.[0] ?? 0).then((only) => only && openRow(only)),
    },
    {
      id: 'open-as-archive',
      label: menuText.openAsArchive,
      icon: FileArchive,
      menu: ['go', 20],
      context: 10,
      enabled: row?.type === 'file' && !row.isArchive,
      run: () => row && openAsArchive(row),
    },
    {
      id: 'go-to-folder',
      label: menuText.showInFolder,
      icon: FolderSearch,
      menu: ['go', 20],
      context: 10,
      enabled: Boolean(row && state.listing?.filter),
      run: () => row && reveal(fromOuterArchive(row.path)),
    },
    {
      id: 'select-all',
      label: menuText.selectAll,
      shortcuts: ['CmdOrCtrl+A'],
      rowsOnly: true,
      menu: ['edit', 80],
      context: 90,
      enabled: hasRows,
      run: selectAll,
    },
    {
      id: 'invert-selection',
      label: menuText.invertSelection,
      shortcuts: ['CmdOrCtrl+Shift+A'],
      rowsOnly: true,
      menu: ['edit', 80],
      enabled: hasRows,
      run: invertSelection,
    },
  ];
}

function viewCommands({ sort }: BrowserState): Command[] {
  const showsTree = layoutValue(SHOWS_TREE, 1) === 1;
  return [
    {
      id: 'filter',
      label: menuText.filter,
      shortcuts: ['CmdOrCtrl+F'],
      menu: ['edit', 90],
      run: focusFilter,
    },
    {
      id: 'folder-tree',
      label: menuText.folderTree,
      icon: PanelLeft,
      shortcuts: ['F9'],
      menu: ['view', 10],
      checked: showsTree,
      run: () => setLayoutValue(SHOWS_TREE, showsTree ? 0 : 1),
    },
    ...COLUMNS.map((column): Command => ({
      id: `sort-by-${column}`,
      label: menuText.sortBy(browseText.columns[column]),
      menu: ['view', 50],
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
