import { constants, existsSync, type Stats } from 'node:fs';
import { copyFile, lstat, mkdir, readdir, readFile, rename, rmdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { freeName } from '../../archive/extract/free-name';
import { removeTree } from '../../archive/io/owned-folder';
import { isInUse } from './in-use';

// No system says when a drop or a paste has been copied, so that is told from the files themselves.
// Once all have been read, a short quiet ends the wait. Until then the receiver may be asking a
// question or starting up, and gets the handover's whole patience.
const QUIET_AFTER_COPY_MS = 2000;
const SHORTEST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;

const handoverSchema = v.object({
  at: v.number(),
  patienceMs: v.number(),
  /** Set if the files were opened for editing: where changes made after `at` are taken to. */
  rescueTo: v.optional(v.string()),
});

/** The record that another program was given a staging's files. It is on disk, to outlive a crash. */
export type Handover = v.InferOutput<typeof handoverSchema>;

interface StagedFile {
  readonly path: string;
  readonly stats: Stats;
}

export const filesFolderOf = (staging: string): string => join(staging, 'files');
const recordOf = (staging: string): string => join(staging, 'handover.json');

export async function recordHandover(staging: string, handover: Handover): Promise<void> {
  await writeFile(recordOf(staging), JSON.stringify(handover));
}

async function readHandover(staging: string): Promise<Handover | undefined> {
  try {
    return v.parse(handoverSchema, JSON.parse(await readFile(recordOf(staging), 'utf8')));
  } catch {
    return undefined;
  }
}

async function filesIn(folder: string, found: StagedFile[] = []): Promise<StagedFile[]> {
  for (const name of await readdir(folder).catch(() => [])) {
    const path = join(folder, name);
    const stats = await lstat(path).catch(() => undefined);
    if (stats?.isDirectory()) await filesIn(path, found);
    else if (stats?.isFile() && stats.size > 0) found.push({ path, stats });
  }
  return found;
}

async function waitUntilIdle(staging: string, { at, patienceMs, rescueTo }: Handover): Promise<void> {
  let lastUse = Math.min(at, Date.now());
  for (let pause = SHORTEST_PAUSE_MS; existsSync(staging); pause = Math.min(pause * 1.1, LONGEST_PAUSE_MS)) {
    const readTimes = (await filesIn(filesFolderOf(staging))).map(({ stats }) => stats.atimeMs);
    const reads = readTimes.filter((time) => time > at && time <= Date.now());
    lastUse = reads.reduce((latest, time) => Math.max(latest, time), lastUse);
    if (await isInUse(staging)) lastUse = Date.now();
    const isCopied = rescueTo === undefined && reads.length === readTimes.length;
    if (Date.now() - lastUse >= (isCopied ? QUIET_AFTER_COPY_MS : patienceMs)) return;
    await sleep(pause);
  }
}

const EDITOR_LITTER = /^[.~]|~$/;

async function rescueEdits(staging: string, since: number, rescueTo: string): Promise<void> {
  const files = await filesIn(filesFolderOf(staging));
  for (const { path, stats } of files) {
    const isLitter = files.length > 1 && EDITOR_LITTER.test(basename(path));
    if (isLitter || Math.min(stats.mtimeMs, stats.ctimeMs) <= since) continue;
    await mkdir(rescueTo, { recursive: true });
    const name = freeName(basename(path), false, (candidate) => existsSync(join(rescueTo, candidate)));
    await copyFile(path, join(rescueTo, name), constants.COPYFILE_EXCL);
  }
}

/** Removes one staging: at once if nobody was given it, else when nobody has been using it. */
export async function sweepStaging(staging: string): Promise<void> {
  try {
    const handover = await readHandover(staging);
    if (!handover) return await removeTree(staging);
    await waitUntilIdle(staging, handover);
    if (handover.rescueTo !== undefined) await rescueEdits(staging, handover.at, handover.rescueTo);
    // A late reader then finds nothing rather than half a tree.
    const doomed = `${staging}~`;
    await rename(staging, doomed);
    await removeTree(doomed);
  } catch {
    // Windows still has a file open, or an edit could not be rescued. The next sweep tries again.
  }
}

/** Removes the folder that held the stagings of a run that is over. */
export async function sweepRun(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  await Promise.all(names.map((name) => sweepStaging(join(folder, name))));
  await rmdir(folder).catch(() => undefined);
}
