import { FolderOpen } from 'lucide-react';
import { menuText, windowText } from '../../../shared/text/window';
import type { Command, Feature } from '../../app/feature';
import { invoke } from '../../app/ipc';
import { isBusy, useArchive, useBoard } from '../../app/main-state';
import { useShell } from '../../app/shell';

function commands(): Command[] {
  const { status } = useArchive.getState();
  const isIdle = !isBusy(useBoard.getState());
  return [
    {
      id: 'open',
      label: menuText.open,
      icon: FolderOpen,
      shortcuts: ['CmdOrCtrl+O'],
      menu: ['file', 10],
      welcome: true,
      run: () => invoke('window:choose-archives', undefined),
    },
    {
      id: 'reload',
      label: menuText.reopen,
      shortcuts: ['CmdOrCtrl+R', 'F5'],
      menu: ['file', 90],
      enabled: isIdle && (status === 'open' || status === 'failed'),
      run: () => invoke('window:reopen', undefined),
    },
    {
      id: 'close-archive',
      label: menuText.closeArchive,
      shortcuts: ['CmdOrCtrl+Shift+W'],
      menu: ['file', 90],
      enabled: isIdle && status !== 'none',
      run: () => invoke('window:close-archive', undefined),
    },
    {
      id: 'close-window',
      label: menuText.closeWindow,
      shortcuts: ['CmdOrCtrl+W'],
      menu: ['file', 90],
      run: () => invoke('window:close', undefined),
    },
  ];
}

export const welcomeFeature: Feature = {
  start: () =>
    void useArchive.subscribe(
      ({ status }) => status === 'open' || useShell.setState({ view: undefined, alert: undefined }),
    ),
  commands,
  dropHint: () => windowText.dropToOpen,
  async onDrop(paths) {
    await invoke(
      'window:open',
      paths.map((path) => path.id),
    );
    return true;
  },
};
