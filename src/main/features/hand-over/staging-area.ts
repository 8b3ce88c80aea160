// The private folder in which this run keeps what it gives to other programs.
import type { ChildProcess } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmdirSync } from 'node:fs';
import { join } from 'node:path';
import { makeOwnedFolder, sweepOwnedFolders } from '../../archive/disk/owned-folder';
import { spawnApart } from '../../archive/io/spawn-apart';
import { scratchRoot, workerScript } from '../../archive/runtime';
import { sweepRun, sweepStaging } from './sweep';

const PREFIX = 'staging';

let area: string | undefined;
let sweeper: ChildProcess | undefined;
let earlierRunsSwept: Promise<void> | undefined;

export function makeStagingFolder(): string {
  area ??= makeOwnedFolder(scratchRoot(), PREFIX);
  // Cache cleaners do not ask whether a folder is in use.
  mkdirSync(area, { recursive: true, mode: 0o700 });
  return mkdtempSync(join(area, 'item-'));
}

/**
 * Leaves the cleaning to a process that outlives this one: it can wait for a copy without holding up
 * the exit, and it removes decrypted files after a crash without waiting for the next start.
 */
export function startSweeper(): void {
  if (sweeper || area === undefined) return;
  const child = (sweeper = spawnApart(process.execPath, [workerScript('sweeper')], {
    cwd: scratchRoot(),
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    windowsHide: true,
  }));
  const forget = (): void => {
    if (sweeper === child) sweeper = undefined;
  };
  child.on('error', forget).on('exit', forget);
  child.stdin?.on('error', forget).write(area);
}

/** With the last staging go the area and its sweeper. */
export async function removeStagingFolder(folder: string): Promise<void> {
  await sweepStaging(folder);
  if (area === undefined) return;
  try {
    rmdirSync(area);
  } catch {
    return;
  }
  sweeper?.stdin?.end();
  area = sweeper = undefined;
}

/** For what even a sweeper did not get to, as after a power cut. */
export function sweepEarlierRuns(): Promise<void> {
  return (earlierRunsSwept ??= sweepOwnedFolders(scratchRoot(), PREFIX, (folder) => void sweepRun(folder)));
}

export async function closeStagingArea(): Promise<void> {
  if (area !== undefined && !sweeper) await sweepRun(area);
}
