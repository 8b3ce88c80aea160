import { constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { freeName } from '../../archive/disk/free-name';
import { filesFolderOf, filesIn, readHandover, recordHandover } from './handover-record';

/** Swap files, backups and the lock files of office suites. */
const EDITOR_LITTER = /^\..*\.sw[a-p]$|~$|^\.~lock\.|^~\$|^\.DS_Store$/;

/** Copies out what an app saved into a staging and nobody has secured, each change once. */
export async function rescueEdits(staging: string): Promise<void> {
  const handover = await readHandover(staging);
  if (!handover?.edits) return;
  const { since, rescueTo } = handover.edits;
  const files = await filesIn(filesFolderOf(staging));
  let rescuedUpTo = since;
  // Synchronous from here, so that an exit cannot leave half a copy.
  for (const { path, stats } of files) {
    // An archive can state any time of change, but not the time at which its file was made.
    const changedAt = Math.floor(Math.min(stats.mtimeMs, stats.ctimeMs));
    if (changedAt <= since || (files.length > 1 && EDITOR_LITTER.test(basename(path)))) continue;
    mkdirSync(rescueTo, { recursive: true });
    const name = freeName(basename(path), false, (candidate) => existsSync(join(rescueTo, candidate)));
    copyFileSync(path, join(rescueTo, name), constants.COPYFILE_EXCL);
    rescuedUpTo = Math.max(rescuedUpTo, changedAt);
  }
  if (rescuedUpTo > since) recordHandover(staging, { ...handover, edits: { since: rescuedUpTo, rescueTo } });
}
