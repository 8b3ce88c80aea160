import { existsSync } from 'node:fs';
import { readdir, rename, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { removeTree } from '../../archive/disk/remove';
import { errorCode } from '../../archive/errors';
import { filesFolderOf, filesIn, readHandover, type Handover } from './handover-record';
import { isInUse } from './in-use';
import { rescueEdits } from './rescue';

// No system says when a drop or a paste has been copied, so that is told from the files themselves.
// Once all have been read, a short quiet ends the wait. Until then the receiver may be asking a
// question or starting up, and gets the handover's whole patience.
const QUIET_AFTER_COPY_MS = 2000;
const SHORTEST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
const LOOKS = 4;
const BETWEEN_LOOKS_MS = 50;

/** A copy of many small files has none open at times, so one look is not enough. */
async function isBusy(staging: string): Promise<boolean> {
  for (let look = 0; look < LOOKS; look++) {
    if (await isInUse(staging)) return true;
    await sleep(BETWEEN_LOOKS_MS);
  }
  return false;
}

async function waitUntilIdle(staging: string, { at, patienceMs, edits }: Handover): Promise<void> {
  let lastUse = Math.min(at, Date.now());
  for (let pause = SHORTEST_PAUSE_MS; existsSync(staging); pause = Math.min(pause * 1.1, LONGEST_PAUSE_MS)) {
    const readTimes = (await filesIn(filesFolderOf(staging))).map(({ stats }) => stats.atimeMs);
    const reads = readTimes.filter((time) => time > at && time <= Date.now());
    lastUse = reads.reduce((latest, time) => Math.max(latest, time), lastUse);
    const isCopied = !edits && reads.length === readTimes.length;
    if (Date.now() - lastUse >= (isCopied ? QUIET_AFTER_COPY_MS : patienceMs)) {
      if (!(await isBusy(staging))) return;
      lastUse = Date.now();
    }
    await sleep(pause);
  }
}

async function removeWhenIdle(staging: string, handover: Handover): Promise<void> {
  await rescueEdits(staging);
  await waitUntilIdle(staging, handover);
  await rescueEdits(staging);
  // A late reader then finds nothing rather than half a tree.
  const doomed = `${staging}~`;
  try {
    await rename(staging, doomed);
  } catch (error) {
    const isHeldOpen = process.platform === 'win32' && errorCode(error) !== 'ENOENT';
    if (!isHeldOpen) throw error;
    return removeWhenIdle(staging, { ...handover, at: Date.now() });
  }
  await removeTree(doomed);
}

/** Removes one staging: at once if nobody was given it, else when nobody has been using it. */
export async function sweepStaging(staging: string): Promise<void> {
  const handover = await readHandover(staging);
  // If this fails, as when an edit cannot be rescued, the next start tries again.
  await (handover ? removeWhenIdle(staging, handover) : removeTree(staging)).catch(() => undefined);
}

/** Removes the folder that held the stagings of a run that is over. */
export async function sweepRun(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  await Promise.all(names.map((name) => sweepStaging(join(folder, name))));
  await rmdir(folder).catch(() => undefined);
}
