import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { recordHandover } from '../../../../../src/main/features/hand-over/handover-record';
import { sweepRun, sweepStaging } from '../../../../../src/main/features/hand-over/sweep';
import { readTree, tempFolder, writeTree } from '../../../../support/files';

const LONG_AGO = new Date('2020-01-01');
const HOUR = 3_600_000;

function makeStaging(folder = tempFolder()) {
  const staging = writeTree({ 'files/a.txt': 'a', 'files/deep/b.txt': 'b' }, folder);
  const files = [join(staging, 'files/a.txt'), join(staging, 'files/deep/b.txt')];
  for (const file of files) utimesSync(file, LONG_AGO, LONG_AGO);
  return { staging, files };
}

/** Whether a sweep is still waiting after several of its looks. A slow machine can only make this true. */
const keepsWaiting = (sweep: Promise<void>) => Promise.race([sweep.then(() => false), sleep(1000, true)]);

const markRead = (file: string) => utimesSync(file, new Date(Date.now() - 10_000), LONG_AGO);

test('a run is removed whole, what was never handed over and what has waited long enough', async () => {
  const run = tempFolder();
  makeStaging(join(run, 'unused'));
  recordHandover(makeStaging(join(run, 'old')).staging, { at: Date.now() - HOUR, patienceMs: 1000 });
  await sweepRun(run);
  expect(existsSync(run)).toBe(false);
});

test('a drop stays until every file has been read', async () => {
  const { staging, files } = makeStaging();
  recordHandover(staging, { at: Date.now() - 60_000, patienceMs: HOUR });
  markRead(files[0]);
  const sweep = sweepStaging(staging);
  expect(await keepsWaiting(sweep)).toBe(true);
  markRead(files[1]);
  await sweep;
  expect(existsSync(staging)).toBe(false);
});

test('nothing goes while another process has a file open, however long that takes', async () => {
  const { staging, files } = makeStaging();
  recordHandover(staging, { at: Date.now() - HOUR, patienceMs: 100 });
  const descriptor = openSync(files[1], 'r');
  const reader = spawn('sleep', ['600'], { stdio: [descriptor, 'ignore', 'ignore'] });
  onTestFinished(() => void reader.kill());
  await once(reader, 'spawn');
  closeSync(descriptor);

  const sweep = sweepStaging(staging);
  expect(await keepsWaiting(sweep)).toBe(true);
  expect(files.map(existsSync)).toEqual([true, true]);
  reader.kill();
  await sweep;
  expect(existsSync(staging)).toBe(false);
});

test('a change that nobody secured is rescued, beside earlier rescues', async () => {
  const { staging, files } = makeStaging();
  const rescueTo = writeTree({ 'a.txt': 'earlier' });
  recordHandover(staging, { at: Date.now(), patienceMs: 0, edits: { since: Date.now() - 60_000, rescueTo } });
  writeFileSync(files[0], 'edited');
  writeTree({ 'files/saved as.txt': 'new', 'files/.a.txt.swp': 'litter' }, staging);
  await sweepStaging(staging);
  expect(readTree(rescueTo)).toEqual({ 'a.txt': 'earlier', 'a (2).txt': 'edited', 'saved as.txt': 'new' });
  expect(existsSync(staging)).toBe(false);
});

test('an edit that cannot be rescued is not removed', async () => {
  const run = tempFolder();
  const { staging, files } = makeStaging(join(run, 'item'));
  const rescueTo = join(writeTree({ file: '' }), 'file/below');
  recordHandover(staging, { at: Date.now(), patienceMs: 0, edits: { since: Date.now() - 60_000, rescueTo } });
  writeFileSync(files[0], 'edited');
  await sweepRun(run);
  await sweepRun(run);
  expect(readTree(run)['item/files/a.txt']).toBe('edited');
  expect(readdirSync(run)).toEqual(['item']);
});
