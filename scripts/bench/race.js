import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cache } from './data/cache.js';

const MEMORY_DISK = '/dev/shm';
const SPARE_ROOM = 500e6;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs `task` with an empty folder: in memory if `bytes` fit there, so that no disk is being timed. */
export function withScratch(bytes, task) {
  const { bavail = 0, bsize = 0 } = existsSync(MEMORY_DISK) ? statfsSync(MEMORY_DISK) : {};
  return withFolderIn(bavail * bsize > bytes + SPARE_ROOM ? MEMORY_DISK : tmpdir(), task);
}

/** Beside the data, as the temporary folder may be in memory. No run pays for the writes of the one before. */
function withFolderOnDisk(task) {
  execFileSync('sync', ['--file-system', cache]);
  return withFolderIn(cache, task);
}

async function withFolderIn(parent, task) {
  const folder = mkdtempSync(join(parent, 'valise-bench-'));
  try {
    return await task(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Runs the contenders in turn, `runs` times after one round that warms the caches, each round in the
 * opposite order. A contender gets an empty folder and gives a sample, such as that of `timeProcess`;
 * `verify(folder, name)` then throws if its output is wrong. `bytes` is the room that output needs.
 *
 * Gives, by contender, its `name` and the median of each number in its samples (the highest `peakBytes`).
 */
export async function race(contenders, { runs, verify, bytes = 0, isOnDisk = false }) {
  const withFolder = isOnDisk ? withFolderOnDisk : (task) => withScratch(bytes, task);
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round <= runs; round++) {
    for (const name of round % 2 ? names.toReversed() : names) {
      await withFolder(async (folder) => {
        const sample = await contenders[name](folder);
        await verify?.(folder, name);
        if (round > 0) samples[name].push(sample);
      });
    }
  }
  return Object.fromEntries(names.map((name) => [name, { name, ...summarise(samples[name]) }]));
}

function summarise(samples) {
  const summary = (key) => {
    const values = samples.map((sample) => sample[key]);
    return key === 'peakBytes' ? Math.max(...values) : median(values);
  };
  return Object.fromEntries(Object.keys(samples[0]).map((key) => [key, summary(key)]));
}
