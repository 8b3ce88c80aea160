import { FileOutput, FolderOutput, PackageOpen, ShieldCheck } from 'lucide-react';
import type { Selection } from '../../../shared/ipc/ids';
import { menuText } from '../../../shared/text/window';
import type { Command, Feature } from '../../app/feature';
import { invoke } from '../../app/ipc';
import { currentSelection, useBrowser } from '../browse/browser-store';

function commands(): Command[] {
  const root = useBrowser.getState().listing?.archive.root;
  const everything: Selection | undefined = root && { entries: [root] };
  const selected = currentSelection();
  const extract = (
    selection: Selection | undefined,
    to: 'beside' | 'chosen',
  ): Pick<Command, 'enabled' | 'run'> => ({
    enabled: selection !== undefined,
    run: () => selection && invoke('archive:extract', { selection, to }),
  });
  return [
    {
      id: 'extract-all',
      label: menuText.extractAll,
      icon: PackageOpen,
      shortcuts: ['CmdOrCtrl+Alt+E'],
      menu: ['archive', 10],
      toolbar: 10,
      ...(!selected && { context: 20 }),
      ...extract(everything, 'beside'),
    },
    {
      id: 'extract-selected',
      label: menuText.extractSelected,
      icon: FileOutput,
      shortcuts: ['CmdOrCtrl+Shift+E'],
      menu: ['archive', 10],
      toolbar: 10,
      context: 20,
      ...extract(selected, 'beside'),
    },
    {
      id: 'extract-to',
      label: menuText.extractTo,
      icon: FolderOutput,
      shortcuts: ['CmdOrCtrl+E'],
      menu: ['archive', 10],
      toolbar: 10,
      context: 20,
      ...extract(selected ?? everything, 'chosen'),
    },
    {
      id: 'test',
      label: menuText.test,
      icon: ShieldCheck,
      shortcuts: ['CmdOrCtrl+T'],
      menu: ['archive', 20],
      toolbar: 20,
      enabled: everything !== undefined,
      run: () => everything && invoke('archive:test', everything),
    },
  ];
}

export const extractFeature: Feature = { commands };
