// One process tidies up after every run of the app. It outlives them, so it can wait for a copy or
// an editor without holding up an exit, and it removes decrypted files and mounts after a crash.
import {
  existsSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning, ownedFolders } from '../../archive/disk/owned-folder';
import { removeFileSync } from '../../archive/disk/remove';
import { spawnIsolated } from '../../archive/io/spawn-isolated';
import { workerScript } from '../../archive/runtime';
import { hasMark } from './handover-record';
import type { RescueFolders } from './rescue';
import { removeMountFolder, sweepStaging } from './sweep';

export const AREA_PREFIX = 'staging';
export const MOUNT_PREFIX = 'view-';

const ROUND_MS = 1000;
/** After a restart of the machine, the ID in the file may be that of some other process. */
const SILENT_FOR_TOO_LONG_MS = 30_000;

const isMount = (item: string): boolean => basename(item).startsWith(MOUNT_PREFIX);

/**
 * The file with the running sweeper's process ID. If two start at once, the one whose ID is not in it exits.
 */
const pidFileIn = (root: string): string => join(root, `sweeper-${encodeURIComponent(hostname())}.pid`);

function sweeperIn(root: string): { pid: number; lastRoundAt: number } | undefined {
  try {
    return {
      pid: Number(readFileSync(pidFileIn(root), 'utf8')),
      lastRoundAt: statSync(pidFileIn(root)).mtimeMs,
    };
  } catch {
    return undefined;
  }
}

/**
 * Starts the sweeper of the staging areas in `root`, unless it is running. It exits when it finds nothing,
 * so create the folder to sweep before calling this.
 */
export function startSweeper(root: string, { edits, notes }: RescueFolders): void {
  const { pid, lastRoundAt = 0 } = sweeperIn(root) ?? {};
  if (pid && isRunning(pid) && Date.now() - lastRoundAt < SILENT_FOR_TOO_LONG_MS) return;
  const child = spawnIsolated(process.execPath, [workerScript('sweeper'), root, edits, notes], {
    cwd: root,
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    windowsHide: true,
  });
  // If it does not start, the next hand-over or launch tries again.
  child.on('error', () => undefined).unref();
  try {
    writeFileSync(pidFileIn(root), String(child.pid));
  } finally {
    child.stdin?.on('error', () => undefined).end();
  }
}

export class Sweeper {
  readonly #root: string;
  readonly #rescueFolders: RescueFolders;
  /** One that is `stuck` waits for the next sweeper. */
  readonly #items: Map<string, 'sweeping' | 'stuck'> = new Map();

  constructor(root: string, rescueFolders: RescueFolders) {
    this.#root = root;
    this.#rescueFolders = rescueFolders;
  }

  /** Resolves when no staging is left, or another process has taken over. */
  async run(): Promise<void> {
    const pidFile = pidFileIn(this.#root);
    while (sweeperIn(this.#root)?.pid === process.pid) {
      utimesSync(pidFile, new Date(), new Date());
      if (!this.#round()) {
        removeFileSync(pidFile);
        // Check once more: an app may have just made a staging, seen the PID file, and started no sweeper.
        if (!this.#round() || existsSync(pidFile)) return;
        writeFileSync(pidFile, String(process.pid));
      }
      await sleep(ROUND_MS);
    }
  }

  /**
   * Starts sweeping every item that is released or whose app has ended. True if there is work left, now or
   * later.
   */
  #round(): boolean {
    let hasWork = false;
    for (const { folder: area, isOrphan } of ownedFolders(this.#root, AREA_PREFIX)) {
      try {
        const items = readdirSync(area).map((name) => join(area, name));
        if (isOrphan && items.length === 0) rmdirSync(area);
        for (const item of items) {
          if (!this.#items.has(item) && (isOrphan || (!isMount(item) && hasMark(item, 'released'))))
            this.#sweep(item);
          hasWork ||= this.#items.get(item) !== 'stuck';
        }
      } catch {
        // Its app has just removed it.
      }
    }
    return hasWork;
  }

  #sweep(item: string): void {
    this.#items.set(item, 'sweeping');
    (isMount(item) ? removeMountFolder(item) : sweepStaging(item, this.#rescueFolders)).then(
      () => this.#items.delete(item),
      () => this.#items.set(item, 'stuck'),
    );
  }
}
