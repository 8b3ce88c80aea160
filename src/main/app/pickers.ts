import { dirname } from 'node:path';
import { dialog, type OpenDialogOptions } from 'electron';
import { windowText } from '../../shared/text/window';
import { fileTypes } from '../archive/formats/file-types';
import { stores } from '../stores/stores';
import type { AppWindow } from './app-window';

/** Beside the window's archive, or else beside the last one opened. */
function startingFolder(window: AppWindow | undefined): { defaultPath?: string } {
  const hasArchive = window && window.archive.state.status !== 'none';
  const path = hasArchive ? window.archive.path : stores.recent.list()[0]?.path;
  return path === undefined ? {} : { defaultPath: dirname(path) };
}

/** The system's open dialog. Empty if the user cancels. */
export async function pickPaths(
  window: AppWindow | undefined,
  options: OpenDialogOptions,
): Promise<string[]> {
  const all = { ...startingFolder(window), ...options };
  const picked = await (window
    ? dialog.showOpenDialog(window.browserWindow, all)
    : dialog.showOpenDialog(all));
  return picked.canceled ? [] : picked.filePaths;
}

export async function pickFolder(
  window: AppWindow | undefined,
  options: Omit<OpenDialogOptions, 'properties'>,
): Promise<string | undefined> {
  return (await pickPaths(window, { ...options, properties: ['openDirectory', 'createDirectory'] }))[0];
}

export function pickArchives(
  window: AppWindow | undefined,
  options: OpenDialogOptions = {},
): Promise<string[]> {
  // Filters match only the last extension.
  const extensions = new Set(
    fileTypes.flatMap((type) => type.extensions).map((name) => name.replace(/^.*\./, '')),
  );
  return pickPaths(window, {
    title: windowText.openTitle,
    properties: ['openFile', 'multiSelections'],
    filters: [
      { name: windowText.archives, extensions: [...extensions] },
      { name: windowText.allFiles, extensions: ['*'] },
    ],
    ...options,
  });
}
