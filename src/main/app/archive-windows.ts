import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { screen } from 'electron';
import { volumeSetOf } from '../archive/volumes/volume-set';
import { stores } from '../stores/stores';
import { allWindows, AppWindow } from './app-window';
import { isWaylandSession } from './wayland';

const CASCADE_PIXELS = 28;

/** The same for every link to an archive and for every volume of a set. */
function identityOf(path: string): string {
  try {
    return realpathSync(volumeSetOf(path).first);
  } catch {
    return path;
  }
}

const archiveWindows = (): AppWindow[] => allWindows().filter((window) => window.page === 'archive');

/** A little below and beside the newest window, if that is still on the screen. */
function nextPosition(width: number, height: number): { x: number; y: number } | undefined {
  const bounds = archiveWindows().at(-1)?.browserWindow.getBounds();
  if (!bounds) return undefined;
  const area = screen.getDisplayMatching(bounds).workArea;
  const [x, y] = [bounds.x + CASCADE_PIXELS, bounds.y + CASCADE_PIXELS];
  return x + width <= area.x + area.width && y + height <= area.y + area.height ? { x, y } : undefined;
}

function newWindow(archivePath: string | undefined): AppWindow {
  const { width, height, maximized } = stores.windowSize.value;
  const frame = { width, height, minWidth: 440, minHeight: 360, ...nextPosition(width, height) };
  // On Wayland with Electron 33, this window would never appear if it began hidden.
  const waitsForPage = !maximized && !isWaylandSession();
  const window = new AppWindow({ page: 'archive', archivePath, waitsForPage, frame });
  const { browserWindow } = window;
  if (maximized) browserWindow.maximize();
  browserWindow.on('close', () => {
    const { width, height } = browserWindow.getNormalBounds();
    void stores.windowSize.update({ width, height, maximized: browserWindow.isMaximized() });
  });
  return window;
}

/**
 * Shows an archive: in the window that already has it, else in `from` if that has none, else in an
 * empty or a new window. Without a path, shows an empty window.
 */
export function openArchiveWindow(path?: string, from?: AppWindow): AppWindow {
  const absolute = path === undefined ? undefined : resolve(path);
  const windows = archiveWindows();
  const identity = absolute !== undefined && windows.length > 0 && identityOf(absolute);
  const window =
    windows.find(({ archive }) => archive.state.status !== 'none' && identityOf(archive.path) === identity) ??
    windows.find((other) => other === from && other.archive.isVacant) ??
    windows.find(({ archive }) => archive.state.status === 'none');
  if (!window) return newWindow(absolute);
  if (absolute !== undefined && window.archive.isVacant) window.archive.open(absolute);
  window.bringToFront();
  return window;
}
