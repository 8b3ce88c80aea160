import { FolderOpen } from 'lucide-react';
import { menuText, windowText } from '../../shared/text/window';
import { showLog } from './faults';
import type { Command, Feature } from './feature';
import { invoke } from './ipc';
import { isBusy, onIdsStale, useArchive, useBoard } from './main-state';
import { showAlert, useShell } from './shell';

function commands(): Command[] {
  const { status } = useArchive.getState();
  const isIdle = !isBusy(useBoard.getState());
  return [
    {
      id: 'open',
      label: menuText.open,
      icon: FolderOpen,
      shortcuts: ['CmdOrCtrl+O'],
      run: () => invoke('window:choose-archives', undefined),
    },
    {
      id: 'reload',
      label: menuText.reload,
      shortcuts: ['CmdOrCtrl+R', 'F5'],
      enabled: isIdle && (status === 'open' || status === 'failed'),
      run: () => invoke('window:reopen', undefined),
    },
    {
      id: 'close-archive',
      label: menuText.closeArchive,
      shortcuts: ['CmdOrCtrl+Shift+W'],
      enabled: isIdle && status !== 'none',
      run: () => invoke('window:close-archive', undefined),
    },
    {
      id: 'close-window',
      label: menuText.closeWindow,
      shortcuts: ['CmdOrCtrl+W'],
      run: () => invoke('window:close', undefined),
    },
    { id: 'show-log', label: menuText.showLog, run: showLog },
  ];
}

export const windowFeature: Feature = {
  start() {
    useArchive.subscribe(
      ({ status }) => status === 'open' || useShell.setState({ view: undefined, alert: undefined }),
    );
    // An error about the archive as it was no longer holds.
    onIdsStale(() => useShell.getState().alert?.problem && showAlert(undefined));
  },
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
