import { AppWindow, Copy } from 'lucide-react';
import { handOverText } from '../../../shared/text/hand-over';
import { currentSelection, onlySelectedRow, useBrowser } from '../../shell/browser/browser-store';
import { ownDrag } from '../../shell/drag';
import type { Command, Feature } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { startDragging, onDragStart, onPress } from './drag-out';

function commands(): Command[] {
  const selection = currentSelection();
  const row = onlySelectedRow(useBrowser.getState());
  return [
    {
      id: 'open-with',
      label: handOverText.openWith,
      icon: AppWindow,
      enabled: row?.type === 'file',
      run: async () => row && (await import('./OpenWithDialog')).chooseAppFor(row),
    },
    {
      id: 'copy',
      label: handOverText.copy,
      icon: Copy,
      shortcuts: ['CmdOrCtrl+C'],
      rowsOnly: true,
      enabled: selection !== undefined,
      run: () => selection && invoke('hand-over:copy', selection),
    },
  ];
}

export const handOverFeature: Feature = {
  start: startDragging,
  commands,
  onPress,
  onDragStart,
  onOpenFile: ({ id }) => invoke('hand-over:open', id),
  dropHint: () => (ownDrag() ? false : undefined),
};
