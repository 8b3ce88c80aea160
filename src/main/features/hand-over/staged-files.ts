// The files of a staging, and how to tell that another program has changed one.
import type { Stats } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** A file that has not changed for this long is taken to be completely saved. */
const SETTLE_MS = 300;
const SHORTEST_PAUSE_MS = 400;
const PAUSE_PER_MS_OF_LISTING = 20;

/** By their `/`-separated paths from the staging's folder of files. */
export type StagedFiles = ReadonlyMap<string, Stats>;

export const filesFolderOf = (staging: string): string => join(staging, 'files');

/** It differs after any save, whether that rewrote the file or replaced it. */
export const versionOf = ({ ino, size, mtimeMs }: Stats): string => `${ino} ${size} ${mtimeMs}`;

export const isSettled = ({ ctimeMs }: Stats): boolean => Math.abs(Date.now() - ctimeMs) > SETTLE_MS;

/** Links are neither followed nor listed. */
export async function filesIn(root: string): Promise<StagedFiles> {
  const found = new Map<string, Stats>();
  const folders = [''];
  for (const folder of folders) {
    const paths = (await readdir(join(root, folder)).catch(() => [])).map((name) => folder + name);
    const all = await Promise.all(paths.map((path) => lstat(join(root, path)).catch(() => undefined)));
    paths.forEach((path, index) => {
      const stats = all[index];
      if (stats?.isDirectory()) folders.push(`${path}/`);
      else if (stats?.isFile()) found.set(path, stats);
    });
  }
  return found;
}

/** Lists the files again and again: less often in a large tree, so that watching stays cheap. */
export async function* pollFiles(root: string): AsyncGenerator<StagedFiles> {
  for (;;) {
    const start = performance.now();
    const files = await filesIn(root);
    const pause = (performance.now() - start) * PAUSE_PER_MS_OF_LISTING;
    yield files;
    await sleep(Math.max(SHORTEST_PAUSE_MS, pause));
  }
}
