import { Copy } from 'lucide-react';
import { handOverText } from '../../../shared/text/hand-over';
import { currentSelection } from '../../shell/browser/browser-store';
import { ownDrag } from '../../shell/drag';
import type { Command, Feature } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { dropMissedDragWithItsArchive, onDragStart, onPress } from './drag-out';
import { MissedDragCard } from './MissedDragCard';

function commands(): Command[] {
  const selection = currentSelection();
  return [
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
  start: dropMissedDragWithItsArchive,
  commands,
  Activity: MissedDragCard,
  onPress,
  onDragStart,
  onOpenFile: ({ id }) => invoke('hand-over:open', id),
  dropHint: () => (ownDrag() ? false : undefined),
};
