// The private folder in which this run keeps what it gives to other programs.
import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, fstatSync, mkdirSync, mkdtempSync, openSync, readdirSync, rmdirSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { makeOwnedFolder, sweepOwnedFolders } from '../../archive/io/owned-folder';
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

function isSocket(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isSocket();
  } catch {
    return false;
  }
}

/**
 * On Linux a child inherits Chromium's sockets, and Chromium's helpers live for as long as those are
 * open. This gives the descriptors from 3 up that put `nothing` in their place.
 */
function coveringSockets(nothing: number): (number | 'ignore')[] {
  if (process.platform !== 'linux') return [];
  const sockets = readdirSync('/proc/self/fd').map(Number).filter(isSocket);
  const all = Array.from({ length: Math.max(0, ...sockets) + 1 }, (_, descriptor) => descriptor);
  return all.slice(3).map((descriptor) => (sockets.includes(descriptor) ? nothing : 'ignore'));
}

/**
 * Leaves the cleaning to a process that outlives this one: it can wait for a copy without holding up
 * the exit, and it removes decrypted files after a crash without waiting for the next start.
 */
export function startSweeper(): void {
  if (sweeper || area === undefined) return;
  const nothing = openSync(devNull, 'r');
  const child = (sweeper = spawn(process.execPath, [workerScript('sweeper')], {
    cwd: scratchRoot(),
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['pipe', 'ignore', 'ignore', ...coveringSockets(nothing)],
    detached: true,
    windowsHide: true,
  }));
  closeSync(nothing);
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
