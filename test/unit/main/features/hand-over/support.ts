import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { recordHandover } from '../../../../../src/main/features/hand-over/handover-record';
import { filesIn, versionOf } from '../../../../../src/main/features/hand-over/staged-files';
import { tempFolder, writeTree } from '../../../../support/files';

export const HOUR = 3_600_000;

export const newRescueFolders = () => ({ edits: join(tempFolder(), 'edits'), notes: tempFolder() });

/** Makes `staging` as the app leaves one that another program was given. */
export async function handedOver(staging: string, patienceMs = 0) {
  writeTree({ 'files/a.txt': 'a', 'files/deep/b.txt': 'b' }, staging);
  const secured = [...(await filesIn(join(staging, 'files')))].map(([path, stats]) => [
    path,
    versionOf(stats),
  ]);
  recordHandover(staging, { patienceMs, secured, rescued: [] });
  return staging;
}

/** A sweep ends when its staging is gone. */
export async function stopWaiting(staging: string, sweep: Promise<void>) {
  const ended = Promise.allSettled([sweep]);
  rmSync(staging, { recursive: true, maxRetries: 5 });
  await ended;
}
