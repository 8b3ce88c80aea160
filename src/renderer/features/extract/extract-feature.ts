import { FileOutput, FolderOutput, PackageOpen, ShieldCheck } from 'lucide-react';
import type { Selection } from '../../../shared/ipc/ids';
import { extractText } from '../../../shared/text/extract';
import { currentSelection, useBrowser } from '../../shell/browser/browser-store';
import type { Command, Feature } from '../../shell/feature';
import { invoke } from '../../shell/ipc';

function commands(): Command[] {
  const root = useBrowser.getState().listing?.archive.root;
  const everything: Selection | undefined = root && { entries: [root] };
  const selected = currentSelection();
  const extract = (
    selection: Selection | undefined,
    to: 'beside' | 'chosen',
  ): Pick<Command, 'enabled' | 'run'> => ({
    enabled: selection !== undefined,
    run: () => selection && invoke('extract:start', { selection, to }),
  });
  return [
    {
      id: 'extract-all',
      label: extractText.extractAll,
      icon: PackageOpen,
      shortcuts: ['CmdOrCtrl+Alt+E'],
      ...extract(everything, 'beside'),
    },
    {
      id: 'extract-selected',
      label: extractText.extractSelected,
      icon: FileOutput,
      shortcuts: ['CmdOrCtrl+Shift+E'],
      ...extract(selected, 'beside'),
    },
    {
      id: 'extract-to',
      label: extractText.extractTo,
      icon: FolderOutput,
      shortcuts: ['CmdOrCtrl+E'],
      ...extract(selected ?? everything, 'chosen'),
    },
    {
      id: 'test',
      label: extractText.test,
      icon: ShieldCheck,
      shortcuts: ['CmdOrCtrl+T'],
      enabled: everything !== undefined,
      run: () => everything && invoke('extract:test', everything),
    },
  ];
}

export const extractFeature: Feature = { commands };
