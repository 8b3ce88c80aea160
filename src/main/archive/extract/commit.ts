import { cpSync, lstatSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { freePath } from '../disk/free-name';
import { renameItemSync } from '../disk/rename';
import { keepWorkFolder, makeWorkFolder, removeWorkFolder } from '../disk/work-folder';
import { errorCode, problemOf } from '../errors';
import { Pacer } from '../io/pacer';
import type { Tally } from '../tally';
import { statsAt } from './conflicts';
import { restoreFolders } from './folder-metadata';
import type { WorkTreeFolder, WorkTree } from './work-tree';

export interface PlannedMove {
  readonly from: string;
  /** Relative to the destination, with slashes. */
  readonly to: string;
  readonly folder: WorkTreeFolder | undefined;
  readonly replaces: boolean;
}

/** Moves items of the work tree into place, and returns where each move ended. */
export async function moveIntoPlace(
  moves: readonly PlannedMove[],
  destination: string,
  tree: WorkTree,
  tally: Tally,
): Promise<ReadonlyMap<PlannedMove, string>> {
  const defaultMode = lstatSync(tree.root.path).mode & 0o777;
  const pacer = new Pacer();
  const moved = new Map<PlannedMove, string>();
  const isTaken = (path: string): boolean => statsAt(join(destination, path)) !== undefined;
  for (const planned of moves) {
    const { from, to, folder, replaces } = planned;
    try {
      // Something else may have taken the name since it was planned.
      const free = join(destination, replaces ? to : freePath(to, folder !== undefined, isTaken));
      await move(from, free);
      moved.set(planned, free);
    } catch (error) {
      tally.failures.push(problemOf(error, to));
    }
    if (pacer.isDue()) await pacer.rest();
  }
  for (const [{ folder }, path] of moved) if (folder) await restoreFolders(folder, path, defaultMode, pacer);
  const stranded = moves.filter((planned) => !moved.has(planned));
  if (stranded.length === 0) return moved;

  const workFolder = dirname(tree.root.path);
  const kept = await keepWorkFolder(workFolder);
  for (const { from, to } of stranded)
    tally.notices.push({ code: 'result-kept', path: to, detail: join(kept, relative(workFolder, from)) });
  return moved;
}

async function move(from: string, to: string): Promise<void> {
  try {
    renameItemSync(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    // Another disk is mounted inside the destination: copy to a work folder on that one.
    const workFolder = await makeWorkFolder(dirname(to));
    try {
      cpSync(from, join(workFolder, 'item'), {
        recursive: true,
        preserveTimestamps: true,
        verbatimSymlinks: true,
      });
      renameItemSync(join(workFolder, 'item'), to);
    } finally {
      await removeWorkFolder(workFolder);
    }
  }
}
