import { mkdirSync, readdirSync, rmdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { printable } from '../../shared/printable';
import { unlock } from '../archive/create/unlock';
import { errorCode, failure, ProblemError, problemOf } from '../archive/errors';
import { unmount } from '../archive/mount/fusermount';
import { mountTree } from '../archive/mount/mount';
import type { MountedFolder } from '../archive/mount/nodes';
import { View } from '../archive/mount/view';
import { archiveNotices } from '../archive/tally';
import { interruptSignal } from './interrupt';
import { withArchive, type ReadFlags } from './open-archive';
import { print, printReport } from './terminal';

/** True if the folder had to be made. */
async function prepareFolder(folder: string): Promise<boolean> {
  try {
    if (readdirSync(folder).length > 0) throw failure('mount-folder-not-empty');
    return false;
  } catch (error) {
    // ENOTCONN means that a killed process left its mount behind.
    if (errorCode(error) === 'ENOTCONN' && (await unmount(folder))) return prepareFolder(folder);
    if (errorCode(error) !== 'ENOENT') throw error;
    mkdirSync(folder, { recursive: true });
    return true;
  }
}

async function serve(folder: string, root: MountedFolder, signal: AbortSignal): Promise<void> {
  const isMade = await prepareFolder(folder);
  try {
    const mounted = await mountTree(folder, root);
    signal.addEventListener('abort', () => void mounted.stop());
    if (signal.aborted) void mounted.stop();
    else await print(`${printable(folder)}\n`);
    await mounted.ended;
  } finally {
    if (isMade) rmdirSync(folder);
  }
}

export function mount(path: string, dir: string, flags: ReadFlags): Promise<void> {
  if (process.platform !== 'linux') throw failure('mount-needs-linux');
  const [folder, signal] = [resolve(dir), interruptSignal()];
  return withArchive(path, flags, async (archive) => {
    // Ask for the password now, since the terminal may be in other use by the time of the first read.
    await unlock(archive, signal);
    const view = new View(archive, {
      entries: await archive.scan({ signal }),
      onFailure: (problem) => printReport({ notices: [], failures: [problem] }),
      onNotice: (problem) => printReport({ notices: [problem], failures: [] }),
    });
    printReport({ notices: archiveNotices(archive), failures: archive.damage }, path);
    try {
      await serve(folder, view.root, signal);
    } catch (error) {
      throw new ProblemError(problemOf(error, folder));
    } finally {
      await view.close();
    }
  });
}
