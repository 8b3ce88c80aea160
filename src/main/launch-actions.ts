import { app } from 'electron';
import { openArchiveWindow } from './app/archive-windows';
import { gatherSelection } from './app/gather-selection';
import type { Launch } from './app/launch';
import { keepRunningFor, stayInDock } from './app/lifetime';
import { showCreateDialog } from './features/create/create-window';
import { sweepEarlierRuns } from './features/hand-over/staging-area';
import { reportRescues } from './features/hand-over/report-rescues';
import { ExtractQueue } from './features/quick-extract/extract-queue';
import { prepareSession } from './session/session';
import { stores } from './stores/stores';

const queue = new ExtractQueue();

async function withWindows(show: () => void): Promise<void> {
  await app.whenReady();
  show();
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

function runAction({ action, paths }: Launch): Promise<void> {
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

function tidyAfterEarlierRuns(): void {
  sweepEarlierRuns();
  reportRescues();
}

export function dispatchLaunch(launch: Launch): void {
  // A worker thread is slow to start, so start it now, while Electron is still getting ready.
  if (launch.paths.length > 0 && !app.isReady()) prepareSession();
  keepRunningFor(runAction(launch).then(tidyAfterEarlierRuns));
}
