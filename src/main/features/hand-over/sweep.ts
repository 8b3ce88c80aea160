// Removes stagings that are no longer used. No system reports when a drop has been copied or an editor has
// closed a file, so that is inferred from the files.
import { existsSync } from 'node:fs';
import { rename, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { removeTree } from '../../archive/disk/remove';
import { errorCode } from '../../archive/errors';
import { unmount } from '../../archive/mount/fusermount';
import { hasMark, readHandover, type HandoverRecord } from './handover-record';
import { foldersInUse } from './in-use';
import { Rescue, type RescueFolders } from './rescue';
import { filesFolderOf, filesIn, pollFiles, type StagedFiles } from './staged-files';

const CHECKS = 4;
const BETWEEN_CHECKS_MS = 50;

/**
 * The record for a staging that has none: some editors recreate a removed staging's folders to save a file.
 * Everything in it is the user's work.
 */
const RECREATED: HandoverRecord = { patienceMs: 0, secured: [], rescued: [] };

/** A copy of many small files has none open at times, so one check is not enough. */
async function isBusy(staging: string): Promise<boolean> {
  for (let check = 0; check < CHECKS; check++) {
    if ((await foldersInUse([staging])).length > 0) return true;
    await sleep(BETWEEN_CHECKS_MS);
  }
  return false;
}

function lastUseOf(files: StagedFiles, since: number): number {
  const now = Date.now();
  let last = since;
  // Times in the future are ignored: they come from the archive, not from a use of the file.
  for (const { atimeMs, ctimeMs } of files.values())
    last = Math.max(last, ...[atimeMs, ctimeMs].filter((time) => time <= now));
  return last;
}

/** False if Windows refuses, as it does while a program has one of the files open. */
async function remove(staging: string): Promise<boolean> {
  try {
    // A late reader then finds nothing rather than half a tree, and so does a sweep after a crash.
    await rename(filesFolderOf(staging), join(staging, 'removed'));
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') {
      if (process.platform === 'win32') return false;
      throw error;
    }
  }
  await removeTree(staging);
  return true;
}

/** If the thread that served the mount died, the folder is still mounted and must be unmounted first. */
export async function removeMountFolder(folder: string): Promise<void> {
  try {
    await rmdir(folder);
  } catch {
    await unmount(folder);
    await rmdir(folder);
  }
}

export async function removePrivateStaging(staging: string): Promise<void> {
  await removeTree(filesFolderOf(staging));
  await removeTree(staging);
}

/**
 * Removes a staging that the app is done with, once nobody has used it for a while, and rescues what
 * is saved into it until then. If that fails, it rejects and the staging stays.
 */
export async function sweepStaging(staging: string, rescueFolders: RescueFolders): Promise<void> {
  if (hasMark(staging, 'private')) return removePrivateStaging(staging);
  const handover = readHandover(staging) ?? RECREATED;
  const rescue = new Rescue(staging, handover, rescueFolders);
  const root = filesFolderOf(staging);
  let lastUse = Date.now();
  for await (const files of pollFiles(root)) {
    if (!existsSync(staging)) return;
    await rescue.secure(files);
    lastUse = lastUseOf(files, lastUse);
    if (Date.now() - lastUse < handover.patienceMs) continue;
    const isFree = !(await isBusy(staging)) && (await rescue.secure(await filesIn(root)));
    if (isFree && (await remove(staging))) return;
    lastUse = Date.now();
  }
}
