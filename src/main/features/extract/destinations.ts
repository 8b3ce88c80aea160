import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { extractText } from '../../../shared/text/extract';
import type { AppWindow } from '../../app/app-window';
import { pickFolder } from '../../app/pickers';
import { canWriteIn } from '../../archive/disk/writable';
import { folderName } from '../../jobs/extraction-outcome';
import { stores } from '../../stores/stores';

const MOST_KEPT = 4;

export function pickDestination(window: AppWindow, defaultPath?: string): Promise<string | undefined> {
  const labels = { title: extractText.extractToTitle, buttonLabel: extractText.extractButton };
  return pickFolder(window, defaultPath === undefined ? labels : { title: labels.title, defaultPath });
}

/** `folder` if Valise may write there, or else another that the user is offered to choose. */
export async function writable(window: AppWindow, folder: string | undefined): Promise<string | undefined> {
  if (folder === undefined || !existsSync(folder) || canWriteIn(folder)) return folder;
  const wantsAnother = await window.board.confirm({
    title: extractText.readOnlyFolder(folderName(folder)),
    message: extractText.readOnlyFolderMessage,
    choices: [extractText.chooseFolder],
  });
  return wantsAnother ? writable(window, await pickDestination(window)) : undefined;
}

/** The recent destinations that still exist, the latest first. */
export async function recentDestinations(): Promise<string[]> {
  const { folders } = stores.destinations.value;
  const found = await Promise.allSettled(folders.map((folder) => stat(folder)));
  return folders.filter((_, at) => found[at]?.status === 'fulfilled');
}

export function rememberDestination(folder: string, showsResult: boolean): void {
  const folders = [...new Set([folder, ...stores.destinations.value.folders])].slice(0, MOST_KEPT);
  void stores.destinations.update({ folders, showsResult });
}
