// The private folder in which this run keeps what it gives to other programs.
import { mkdirSync, mkdtempSync, rmdirSync } from 'node:fs';
import { rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import { handOverText } from '../../../shared/text/hand-over';
import { makeOwnedFolder, ownedFolders } from '../../archive/disk/owned-folder';
import { scratchRoot } from '../../archive/runtime';
import { setMark, stagingPrefix } from './handover-record';
import type { RescueFolders } from './rescue';
import { removeMountFolder, removePrivateStaging } from './sweep';
import { AREA_PREFIX, MOUNT_PREFIX, startSweeper } from './sweeper';

let area: string | undefined;
const removals = new Set<Promise<void>>();

export function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    // Windows fails if the folder has been removed or is on a server that is away.
    return app.getPath('home');
  }
}

export const notesFolder = (): string => join(app.getPath('userData'), 'rescued');

export const rescueFolders = (): RescueFolders => ({
  edits: join(documentsFolder(), handOverText.rescueFolder),
  notes: notesFolder(),
});

export const ensureSweeper = (): void => startSweeper(scratchRoot(), rescueFolders());

function makeFolder(prefix: string): string {
  area ??= makeOwnedFolder(scratchRoot(), AREA_PREFIX);
  // The area may be gone: it is removed whenever it is empty, and cache cleaners may remove it at any time.
  mkdirSync(area, { recursive: true, mode: 0o700 });
  return mkdtempSync(join(area, prefix));
}

export function makeStagingFolder(isDecrypted: boolean): string {
  const folder = makeFolder(stagingPrefix(isDecrypted));
  setMark(folder, 'private');
  return folder;
}

export const makeMountFolder = (): string => makeFolder(MOUNT_PREFIX);

function removeAfter(use: Promise<unknown>, remove: () => Promise<void>): void {
  const removal = Promise.allSettled([use])
    .then(remove)
    .then(() => void (area !== undefined && rmdirSync(area)))
    // Either the area is not empty yet, or the removal failed and the next launch tries again.
    .catch(() => undefined)
    .finally(() => removals.delete(removal));
  removals.add(removal);
}

/** For a staging that no other program was given. */
export function discardStaging(folder: string, writing: Promise<unknown>): void {
  removeAfter(writing, () => removePrivateStaging(folder));
}

export function discardMountFolder(folder: string, serving: Promise<unknown>): void {
  removeAfter(serving, () => removeMountFolder(folder));
}

/** Starts a sweeper for staging areas that earlier runs left behind, as after a power cut. */
export function sweepEarlierRuns(): void {
  try {
    if (ownedFolders(scratchRoot(), AREA_PREFIX).some(({ isOrphan }) => isOrphan)) ensureSweeper();
  } catch {
    // Tidying up after others must not stop this launch.
  }
}

/** What was handed over stays, for the sweeper. */
export async function closeStagingArea(): Promise<void> {
  await Promise.all(removals);
  if (area !== undefined) await rmdir(area).catch(() => undefined);
}
