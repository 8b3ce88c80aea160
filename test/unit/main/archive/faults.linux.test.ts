import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { appendFileSync, chmodSync, copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { extractArchive } from '../../../../src/main/archive/extract/extract-archive';
import { collect } from '../../../../src/main/archive/io/chunks';
import { onSmallDisk, valiseUnprivileged } from '../../../support/confined';
import { craftTar } from '../../../support/craft';
import { codes, extract, rejection, using } from '../../../support/engine';
import {
  hasFileEndingIn,
  readTree,
  seededBytes,
  tempFolder,
  writeTempFile,
  writeTree,
} from '../../../support/files';
import { packTree, valise, valiseScript } from '../../../support/programs';
import { spawnForTest } from '../../../support/spawn-for-test';

const mine = { a: 'mine' };
const small = { a: 'new', b: 'more' };

describe('a full disk', () => {
  const many = () =>
    Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`f${at}`, seededBytes(5000, at + 1)]));
  const script = 'printf mine > a; valise extract "$1" --to . --on-conflict replace';

  it.each([
    [
      'before starting',
      () => packTree('a.zip', { ...small, big: Buffer.alloc(5_000_000) }),
      /not enough free space/,
    ],
    [
      'before a large file of a stream',
      () => packTree('a.tgz', { ...small, big: Buffer.alloc(5_000_000) }),
      /not enough free space/,
    ],
    ['among the small files of a stream', () => packTree('a.tgz', { ...small, ...many() }), /disk is full/],
    [
      'in a file of unknown size',
      () => writeTempFile('a.gz', gzipSync(seededBytes(5_000_000))),
      /disk is full/,
    ],
  ])('is noticed %s, and leaves the folder as it was', (_when, make, message) => {
    const { status, stderr, after } = onSmallDisk('4m', script, [make()]);
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
    expect(readTree(after)).toEqual(mine);
  });
});

it('extracts across a disk that is mounted inside the destination', () => {
  const script = 'mkdir sub && mount -t tmpfs other sub && valise extract "$1" --to .';
  const { status, after } = onSmallDisk('4m', script, [packTree('a.zip', { 'sub/a': '1', 'sub/d/b': '2' })]);
  expect([status, readTree(after)]).toEqual([0, { 'sub/a': '1', 'sub/d/b': '2' }]);
});

describe('without permission', () => {
  it('names the destination', () => {
    const destination = writeTree(mine);
    chmodSync(destination, 0o555);
    const { status, stderr } = valiseUnprivileged(['extract', packTree('a.zip', small), '--to', destination]);
    expect(stderr).toContain(`${destination}: Permission was denied.`);
    expect([status, readTree(destination)]).toEqual([1, mine]);
  });

  it('names the file that a locked subfolder refuses, says where it is kept, and extracts the rest', () => {
    const destination = writeTree({ 'locked/a': 'mine' });
    chmodSync(join(destination, 'locked'), 0o555);
    const { status, stderr } = valiseUnprivileged([
      'extract',
      packTree('a.zip', { 'locked/b': '1', c: '2' }),
      '--to',
      destination,
    ]);
    expect(stderr).toContain('locked/b: Permission was denied.');
    const kept = /kept as "(.*)"/.exec(stderr)![1];
    expect([status, readTree(destination)]).toEqual([
      1,
      { 'locked/a': 'mine', c: '2', [relative(destination, kept)]: '1' },
    ]);
  });

  it('still fills a read-only folder of the archive', () => {
    const destination = tempFolder();
    const tar = writeTempFile(
      'a.tar',
      craftTar([
        { name: 'ro/', flag: '5', mode: 0o555 },
        { name: 'ro/a', data: '1', mode: 0o444 },
      ]),
    );
    expect(valiseUnprivileged(['extract', tar, '--to', destination]).status).toBe(0);
    expect(readTree(destination)).toEqual({ 'ro/a': '1' });
  });
});

/** Twenty gigabytes in as many megabytes: no test waits for its end. */
function endless() {
  const start = craftTar([{ name: 'a', data: 'new' }]).subarray(0, -1024);
  const member = gzipSync(craftTar([{ name: 'big', data: Buffer.alloc(20_000_000) }]).subarray(0, -1024));
  return writeTempFile('a.tgz', Buffer.concat([gzipSync(start), ...Array(1000).fill(member)]));
}

describe('cancelling', () => {
  it('in mid-file leaves the folder as it was', async () => {
    const destination = writeTree(mine);
    const controller = new AbortController();
    const onProgress = ({ bytes }) => bytes > 0 && controller.abort();
    const extracting = extract(endless(), {
      destination,
      onProgress,
      signal: controller.signal,
      onConflict: () => 'replace',
    });
    expect(await rejection(extracting)).toMatchObject({ code: 'cancelled' });
    expect(readTree(destination)).toEqual(mine);
  });

  it.each(['a.zip', 'a.tgz'])('at a question about %s moves nothing', async (name) => {
    const destination = writeTree({ a: 'mine', b: 'mine' });
    const controller = new AbortController();
    let asked = 0;
    const onConflict = () => (++asked === 2 && controller.abort(), 'replace');
    await rejection(extract(packTree(name, small), { destination, onConflict, signal: controller.signal }));
    expect(readTree(destination)).toEqual({ a: 'mine', b: 'mine' });
  });

  it('takes away a destination that was made for the job', async () => {
    const parent = tempFolder();
    await using(packTree('a.zip', small), (archive) =>
      rejection(
        extractArchive(archive, { destination: join(parent, 'new/deeper'), signal: AbortSignal.abort() }),
      ),
    );
    expect(readdirSync(parent)).toEqual([]);
  });
});

describe('a process that is ended in mid-file', () => {
  async function interrupted(signal) {
    const destination = writeTree(mine);
    const child = spawnForTest(process.execPath, [
      valiseScript,
      'extract',
      endless(),
      '--to',
      destination,
      '--on-conflict',
      'replace',
    ]);
    await expect.poll(() => hasFileEndingIn(destination, '.part'), { interval: 5 }).toBe(true);
    child.kill(signal);
    const [status] = await once(child, 'exit');
    return { destination, status };
  }

  it('cleans up after Ctrl+C', async () => {
    const { destination, status } = await interrupted('SIGINT');
    expect([status, readTree(destination)]).toEqual([1, mine]);
  });

  it('leaves only a hidden folder after a kill, which the next extraction removes', async () => {
    const { destination } = await interrupted('SIGKILL');
    expect(readdirSync(destination).sort()).toEqual([expect.stringMatching(/^\.valise-/), 'a']);
    valise(['extract', packTree('b.zip', { b: '2' }), '--to', destination]);
    expect(readTree(destination)).toEqual({ ...mine, b: '2' });
  });
});

it.each(['a.7z', 'a.tar.xz'])('reports a 7-Zip that dies while decoding %s', async (name) => {
  const path = packTree(name, { a: Buffer.alloc(100_000_000) }, name === 'a.7z' ? ['-mx1'] : []);
  const destination = writeTree(mine);
  const killOnOutput = ({ process: child }) =>
    child.once(
      'spawn',
      () => child.spawnargs[1] === 'x' && child.stdout.once('data', () => child.kill('SIGKILL')),
    );
  subscribe('child_process', killOnOutput);
  const outcome = extract(path, { destination, onConflict: () => 'replace' });
  const problems = await outcome.then(
    ({ failures }) => failures,
    (error) => [error.problem],
  );
  unsubscribe('child_process', killOnOutput);
  expect(codes(problems)).toEqual(['decoder-failed']);
  expect(readTree(destination)).toEqual(mine);
});

describe.each(['a.zip', 'a.tar', 'a.7z'])('%s while it is open', (name) => {
  it.each([
    ['changed', (path) => appendFileSync(path, 'more')],
    ['removed', (path) => rmSync(path)],
    ['replaced', (path) => (rmSync(path), copyFileSync(packTree(name, { a: 'NEW', b: 'MORE' }), path))],
  ])('is refused once it was %s', (_how, meddle) => {
    const path = packTree(name, small);
    return using(path, async (archive) => {
      await archive.scan();
      meddle(path);
      const destination = writeTree(mine);
      expect(
        await rejection(extractArchive(archive, { destination, onConflict: () => 'replace' })),
      ).toMatchObject({ code: 'archive-changed' });
      expect(readTree(destination)).toEqual(mine);
    });
  });
});

it('frees descriptors, processes and cached data when archives are closed', async () => {
  const cache = tempFolder();
  vi.stubEnv('XDG_CACHE_HOME', cache);
  const tree = { a: seededBytes(1_500_000), b: 'x' };
  const paths = ['a.zip', 'a.tar.gz', 'a.tar.zst', 'a.7z'].map((name) =>
    packTree(name, tree, name === 'a.7z' ? ['-mx1'] : []),
  );
  const browse = async (archive) => collect((await archive.scan())[0].open(), 10);
  const round = async () => {
    for (const path of paths)
      for (const use of [browse, async () => {}])
        await using(path, use, { cacheNeighbours: true, readsAll: true });
  };
  const descriptors = () => readdirSync('/proc/self/fd').length;
  await round();
  const before = descriptors();
  for (let count = 0; count < 3; count++) await round();
  const soon = { timeout: 10_000 };
  await expect.poll(descriptors, soon).toBeLessThanOrEqual(before);
  await expect.poll(() => process.getActiveResourcesInfo(), soon).not.toContain('ProcessWrap');
  expect(existsSync(join(cache, 'valise')) && readdirSync(join(cache, 'valise'))).toEqual([]);
  vi.unstubAllEnvs();
});
