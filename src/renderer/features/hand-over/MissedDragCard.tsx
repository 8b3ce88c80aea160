import { FolderOutput, Hand, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { commonText } from '../../../shared/text/common';
import { extractText } from '../../../shared/text/extract';
import { handOverText } from '../../../shared/text/hand-over';
import { invoke } from '../../shell/ipc';
import { attempt } from '../../shell/shell';
import { Button } from '../../ui/Button';
import { setMissedDrag, useMissedDrag, type MissedDrag } from './drag-out';

function extractInstead({ selection, cancel }: MissedDrag): void {
  cancel();
  setMissedDrag(undefined);
  attempt(() => invoke('extract:start', { selection, to: 'chosen' }));
}

export function MissedDragCard(): ReactNode {
  const missed = useMissedDrag((state) => state.missed);
  if (!missed) return null;
  return (
    <div className="job">
      <Hand size={16} aria-hidden />
      <strong className="job-body" role="status">
        {missed.isReady ? handOverText.readyToDrag : handOverText.releasedEarly}
      </strong>
      <div className="job-actions">
        <Button icon={FolderOutput} onClick={() => extractInstead(missed)}>
          {extractText.extractTo}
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
