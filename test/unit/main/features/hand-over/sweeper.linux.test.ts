import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { makeOwnedFolder } from '../../../../../src/main/archive/disk/owned-folder';
import { setMark } from '../../../../../src/main/features/hand-over/handover-record';
import { sweepStaging } from '../../../../../src/main/features/hand-over/sweep';
import { AREA_PREFIX, startSweeper } from '../../../../../src/main/features/hand-over/sweeper';
import { tempFolder, writeTree } from '../../../../support/files';
import { spawnForTest } from '../../../../support/spawn-for-test';
import { handedOver, newRescueFolders } from './support';

/** The name of the staging area of a run that is over. */
const orphanName = () =>
  basename(makeOwnedFolder(tempFolder(), AREA_PREFIX)).replace(
    `-${process.pid}-`,
    `-${spawnSync('true').pid}-`,
  );

const sweepersOf = (root: string) =>
  readdirSync('/proc').filter((pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(`sweeper.worker.cjs\0${root}\0`);
    } catch {
      return false;
    }
  });

async function holdOpen(file: string) {
  const descriptor = openSync(file, 'r');
  const reader = spawnForTest('sleep', ['600'], { stdio: [descriptor, 'ignore', 'ignore'] });
  await once(reader, 'spawn');
  closeSync(descriptor);
  return reader;
}

test('nothing goes while another process has a file open, however long that takes', async () => {
  const staging = await handedOver(tempFolder());
  const reader = await holdOpen(join(staging, 'files/deep/b.txt'));
  const sweep = sweepStaging(staging, newRescueFolders());
  await Promise.race([sweep, sleep(1500)]);
  expect(existsSync(join(staging, 'files/a.txt'))).toBe(true);
  reader.kill();
  await sweep;
  expect(existsSync(staging)).toBe(false);
});

test('rescued files are private, also in a folder that was not', async () => {
  const [staging, places] = [await handedOver(tempFolder()), newRescueFolders()];
  chmodSync(writeTree({ old: '' }, places.edits), 0o755);
  writeFileSync(join(staging, 'files/deep/b.txt'), 'edited');
  await sweepStaging(staging, places);
  const modes = ['', 'deep', 'deep/b.txt'].map((path) => statSync(join(places.edits, path)).mode & 0o777);
  expect(modes).toEqual([0o700, 0o700, 0o600]);
});

test('one sweeper serves every run, spares what a running app still watches, and then ends', async () => {
  const [root, places] = [tempFolder(), newRescueFolders()];
  const running = makeOwnedFolder(root, AREA_PREFIX);
  const watched = await handedOver(join(running, 'item-a'));
  const orphans = [];
  for (let run = 0; run < 3; run++) {
    const area = tempFolder();
    await handedOver(join(area, 'item-a'));
    const orphan = join(root, orphanName());
    renameSync(area, orphan);
    orphans.push(orphan);
    startSweeper(root, places);
    expect(sweepersOf(root)).toHaveLength(1);
  }
  await expect.poll(() => orphans.filter(existsSync)).toEqual([]);
  expect(existsSync(watched)).toBe(true);

  setMark(watched, 'released');
  await expect.poll(() => sweepersOf(root)).toEqual([]);
  expect(readdirSync(root, { recursive: true })).toEqual([basename(running)]);
});
