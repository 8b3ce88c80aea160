import { chmodSync, lutimesSync } from 'node:fs';
import { sep } from 'node:path';
import { setTimeDirectly } from '../disk/direct-calls';
import type { Pacer } from '../io/pacer';
import { fileTime } from './file-writer';
import type { WorkTreeFolder } from './work-tree';

/**
 * The owner can always read and enter a folder. If the mode has no execute bits, whoever may read it may
 * enter it.
 */
export const enterable = (mode: number): number => mode | 0o500 | (mode & 0o111 ? 0 : (mode & 0o044) >> 2);

/**
 * Gives new folders their times and modes. This comes last, because filling a folder changes its
 * time and a read-only one cannot be moved. `defaultMode` is what the user's umask allows.
 */
export async function restoreFolders(
  folder: WorkTreeFolder,
  path: string,
  defaultMode: number,
  pacer: Pacer,
): Promise<void> {
  const all = [{ folder, path }];
  for (const parent of all)
    for (const child of parent.folder.folders.values())
      all.push({ folder: child, path: parent.path + sep + child.name });
  for (const next of all.reverse()) {
    restoreFolder(next.folder, next.path, defaultMode);
    if (pacer.isDue()) await pacer.rest();
  }
}

function restoreFolder({ entry }: WorkTreeFolder, path: string, defaultMode: number): void {
  if (!entry) return;
  const { mode, modified } = entry;
  try {
    if (modified !== undefined && !setTimeDirectly(path, modified))
      lutimesSync(path, fileTime(modified), fileTime(modified));
    const wanted = mode === undefined ? defaultMode : enterable(mode) & defaultMode;
    if (wanted !== defaultMode) chmodSync(path, wanted);
  } catch {
    // FAT and network disks keep no modes; the folder is worth having without.
  }
}
