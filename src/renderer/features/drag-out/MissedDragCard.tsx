import { FolderOutput, Hand, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { stagingText } from '../../../shared/text/desktop';
import { commonText, menuText } from '../../../shared/text/window';
import { invoke } from '../../app/ipc';
import { attempt } from '../../app/shell';
import { Button } from '../../ui/Button';
import { setMissedDrag, useMissedDrag, type MissedDrag } from './drag-out';

function extractInstead({ selection, cancel }: MissedDrag): void {
  cancel();
  setMissedDrag(undefined);
  attempt(() => invoke('archive:extract', { selection, to: 'chosen' }));
}

export function MissedDragCard(): ReactNode {
  const missed = useMissedDrag((state) => state.missed);
  if (!missed) return null;
  return (
    <div className="job">
      <Hand size={16} aria-hidden />
      <strong className="job-body" role="status">
        {missed.isReady ? stagingText.readyToDrag : stagingText.releasedEarly}
      </strong>
      <div className="job-actions">
        <Button icon={FolderOutput} onClick={() => extractInstead(missed)}>
          {menuText.extractTo}
        </Button>
        <Button
          kind="flat"
          icon={X}
          aria-label={commonText.dismiss}
          onClick={() => setMissedDrag(undefined)}
        />
      </div>
    </div>
  );
}
