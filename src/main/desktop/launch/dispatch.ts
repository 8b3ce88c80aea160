import { app } from 'electron';
import { prepareSession } from '../../sessions/session';
import { stores } from '../../stores/stores';
import { openArchiveWindow } from '../../windows/archive-windows';
import { startWindows } from '../../windows/start';
import { showCreateDialog } from '../../windows/write/create-window';
import { keepRunningFor, stayInDock } from '../lifetime';
import { ExtractQueue } from '../quick-extract/extract-queue';
import { sweepEarlierRuns } from '../staging/staging-area';
import { gatherSelection } from './gather-selection';
import type { Launch } from './launch';

const queue = new ExtractQueue();

async function withWindows(show: () => void): Promise<void> {
  await app.whenReady();
  startWindows();
  show();
  void sweepEarlierRuns();
}

function open(paths: readonly string[]): Promise<void> {
  if (paths.length > 0 && stores.settings.value.extractOnDoubleClick) return queue.extractHere(paths);
  stayInDock();
  return withWindows(() => {
    for (const path of paths.length > 0 ? paths : [undefined]) openArchiveWindow(path);
  });
}

async function compress(paths: readonly string[]): Promise<void> {
  const selection = process.platform === 'win32' ? await gatherSelection(paths) : paths;
  if (selection) await withWindows(() => showCreateDialog(selection));
}

function carryOut({ action, paths }: Launch): Promise<void> {
  switch (action) {
    case 'open':
      return open(paths);
    case 'extract-here':
      return queue.extractHere(paths);
    case 'extract-to':
      return queue.extractTo(paths);
    case 'compress':
      return compress(paths);
  }
}

export function dispatchLaunch(launch: Launch): void {
  // A thread takes long to boot, and until the app is ready a core is idle.
  if (launch.paths.length > 0 && !app.isReady()) prepareSession();
  keepRunningFor(carryOut(launch));
}
