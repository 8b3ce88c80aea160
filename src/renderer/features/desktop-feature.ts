import { Copy, Settings } from 'lucide-react';
import { createElement } from 'react';
import { settingsText, stagingText } from '../../shared/text/desktop';
import type { Command, Feature } from '../app/feature';
import { invoke } from '../app/ipc';
import { showDialog } from '../app/shell';
import { currentSelection } from './browse/browser-store';
import { dropMissedDragWithItsArchive, isDraggingOut, onRowDragStart, onRowPress } from './drag-out/drag-out';
import { MissedDragCard } from './drag-out/MissedDragCard';
import { QuickExtractPage } from './quick-extract/QuickExtractPage';

async function showSettings(): Promise<void> {
  const [{ SettingsDialog }, initial] = await Promise.all([
    import('./settings/SettingsDialog'),
    invoke('settings:view', undefined),
  ]);
  showDialog(createElement(SettingsDialog, { initial }));
}

function commands(): Command[] {
  const selection = currentSelection();
  return [
    {
      id: 'copy',
      label: stagingText.copy,
      icon: Copy,
      shortcuts: ['CmdOrCtrl+C'],
      rowsOnly: true,
      menu: ['edit', 10],
      context: 25,
      enabled: selection !== undefined,
      run: () => selection && invoke('entry:copy', selection),
    },
    {
      id: 'settings',
      label: settingsText.command,
      icon: Settings,
      shortcuts: ['CmdOrCtrl+,'],
      menu: ['edit', 100],
      run: showSettings,
    },
  ];
}

export const desktopFeature: Feature = {
  pages: { 'quick-extract': QuickExtractPage },
  start: dropMissedDragWithItsArchive,
  commands,
  Activity: MissedDragCard,
  onRowPress,
  onRowDragStart,
  onOpenFile: ({ id }) => invoke('entry:open', id),
  dropHint: () => (isDraggingOut() ? false : undefined),
};
