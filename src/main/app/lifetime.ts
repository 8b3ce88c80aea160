// Valise ends when it has neither a window nor work.
import { app, BrowserWindow } from 'electron';
import { closeAllSessions } from '../session/session';
import { stores } from '../stores/stores';

let unfinished = 0;
let staysInDock = false;
/** A window that asks before it closes interrupts a quit, which goes on once all have closed. */
let isQuitting = false;

const hasWindows = (): boolean => BrowserWindow.getAllWindows().length > 0;

async function endIfIdle(): Promise<void> {
  await stores.settled();
  if (!hasWindows() && (isQuitting || (unfinished === 0 && !staysInDock))) app.quit();
}

export function keepRunningFor(work: Promise<unknown>): void {
  unfinished++;
  void work.finally(() => {
    unfinished--;
    return endIfIdle();
  });
}

export function cancelQuit(): void {
  isQuitting = false;
}

/** On macOS an app that has been opened, not only used from a menu, outlives its windows. */
export function stayInDock(): void {
  staysInDock = process.platform === 'darwin';
}

/** `tidyUp` runs at the end, once every session has closed. */
export function manageLifetime(onDockClick: () => void, tidyUp: () => Promise<void>): void {
  app.on('activate', () => staysInDock && !hasWindows() && onDockClick());
  app.on('before-quit', () => (isQuitting = true));
  app.on('window-all-closed', () => void endIfIdle());
  // Every quit is prevented until the clean-up below calls exit, since a second quit would interrupt it.
  app.on('will-quit', (event) => event.preventDefault());
  app.once('will-quit', () => {
    // Releasing the lock lets a later launch start a new Valise. This one is quitting and would ignore it.
    app.releaseSingleInstanceLock();
    void Promise.all([closeAllSessions().then(tidyUp), stores.settled()]).finally(() => app.exit());
  });
}
