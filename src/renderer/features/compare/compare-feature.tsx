import { GitCompareArrows } from 'lucide-react';
import { lazy } from 'react';
import { compareText } from '../../../shared/text/compare';
import { useBrowser } from '../../shell/browser/browser-store';
import type { Command, Feature } from '../../shell/feature';
import { invoke } from '../../shell/ipc';
import { useArchive } from '../../shell/main-state';
import { showView } from '../../shell/shell';
const CompareView = lazy(() => import('./CompareView'));

async function compareWith(kind: 'archive' | 'folder'): Promise<void> {
  const other = await invoke('compare:pick', kind);
  const archive = useBrowser.getState().listing?.archive;
  if (other && archive) showView(<CompareView key={other.id} archive={archive} other={other} />);
}

function commands(): Command[] {
  const isOpen = useArchive.getState().status === 'open';
  return [
    {
      id: 'compare-with-archive',
      label: compareText.withArchive,
      icon: GitCompareArrows,
      enabled: isOpen,
      run: () => compareWith('archive'),
    },
    {
      id: 'compare-with-folder',
      label: compareText.withFolder,
      enabled: isOpen,
      run: () => compareWith('folder'),
    },
  ];
}

export const compareFeature: Feature = { commands };
