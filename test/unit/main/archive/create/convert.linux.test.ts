import { chmodSync, linkSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import type { Archive, OpenOptions } from '../../../../../src/main/archive/archive';
import { convertArchive } from '../../../../../src/main/archive/create/convert-archive';
import type { WriteOptions } from '../../../../../src/main/archive/create/write-archive';
import type { WritableType } from '../../../../../src/shared/writing';
import { appleDouble, craftTar, craftZip } from '../../../../support/craft';
import { codes, extract, rejection, using } from '../../../../support/engine';
import {
  hasFileEndingIn,
  readTree,
  seededBytes,
  tempFolder,
  writeTempFile,
  writeTree,
} from '../../../../support/files';
import { packTree, run } from '../../../../support/programs';
import { snapshot, unpackWithBsdtar, withPassword } from '../../../../support/writing';

const TARGETS = ['zip', '7z', 'tar.gz'] as const;

async function convert(
  source: string,
  type: WritableType,
  options: Partial<WriteOptions> & OpenOptions = {},
) {
  const output = join(tempFolder(), `copy.${type}`);
  const report = await using(
    source,
    (archive) => convertArchive(archive, { type, output, ...options }),
    options,
  );
  return { ...report, path: report.results[0] };
}

describe.each(TARGETS)('to %s', (type) => {
  test.each(['a.zip', 'a.7z', 'a.tar.gz', 'a.cpio'])(
    '%s keeps its contents, modes, times and links',
    async (name) => {
      const folder = writeTree({
        'bin/run': '#!/bin/sh',
        'data/large': 'text '.repeat(300_000),
        'data/é.txt': 'é',
        empty: null,
        'data/inside': { link: 'large' },
        'data/outside': { link: '/etc/hostname' },
      });
      chmodSync(join(folder, 'bin/run'), 0o777);
      const { path, failures, notices } = await convert(packTree(name, folder), type, { level: 'fast' });
      expect([...failures, ...notices]).toEqual([]);
      expect(snapshot(unpackWithBsdtar(path))).toEqual(snapshot(folder));
    },
  );

  test('hard links keep their contents', async () => {
    const folder = writeTree({ a: 'shared', b: seededBytes(100_000) });
    linkSync(join(folder, 'a'), join(folder, 'c'));
    const { path, notices } = await convert(packTree('h.tar.gz', folder), type);
    const copy = unpackWithBsdtar(path);
    expect(readTree(copy)).toEqual(readTree(folder));
    expect([statSync(join(copy, 'c')).nlink, ...codes(notices)]).toEqual(
      type === 'tar.gz' ? [2] : [1, 'hard-links-copied'],
    );
  });

  test('entries of one name all survive, and a device is named', async () => {
    const zip = craftZip([
      { name: 'a', data: '1' },
      { name: 'a', data: '2' },
      { name: 'tty', mode: 0o020644 },
    ]);
    const { path, notices } = await convert(writeTempFile('twins.zip', zip), type);
    expect(readTree(unpackWithBsdtar(path))).toEqual({ a: '1', 'a (2)': '2' });
    expect(codes(notices).sort()).toEqual(['renamed-duplicate', 'special-left-out']);
  });

  test('a damaged entry is named, and the rest goes into an archive that says it is incomplete', async () => {
    const zip = craftZip([
      { name: 'bad', data: 'x', stated: { crc: 1 } },
      { name: 'good', data: 'y' },
    ]);
    const { path, failures } = await convert(writeTempFile('hurt.zip', zip), type);
    expect(failures).toMatchObject([{ code: 'bad-checksum', path: 'bad' }]);
    expect(basename(path)).toBe(`copy (incomplete).${type}`);
    expect((await extract(path)).tree).toEqual({ good: 'y' });
  });
});

/** Opens an archive whose entry `path` states another size than it yields, as Finder's do past 4 GiB. */
function misstating(archive: Archive, path: string, size: number): Archive {
  const overriding = (target: object, overrides: object) =>
    new Proxy(target, { get: (_, key) => overrides[key] ?? target[key]?.bind?.(target) ?? target[key] });
  const entries = archive.entries.map((entry) => (entry.path === path ? overriding(entry, { size }) : entry));
  return overriding(archive, { entries, scan: async () => entries });
}

describe.each(['zip', '7z', 'tar'] as const)(
  'an entry that misstates its size comes whole into a %s',
  (type) => {
    test.each([
      [1_200_000, 10],
      [2_500_000, 1_200_000],
      [1_200_000, 2_500_000],
      [10, 20],
    ])('%i bytes stated as %i', async (size, stated) => {
      const folder = writeTree({ big: Buffer.alloc(size, 'ab'), last: 'end' });
      const output = join(writeTree({ [`copy.${type}`]: 'old' }), `copy.${type}`);
      const onTaken = vi.fn(() => 'replace' as const);
      const report = await using(packTree('a.tar', folder), async (archive) => {
        await archive.scan();
        return convertArchive(misstating(archive, 'big', stated), { type, output, onTaken, level: 'store' });
      });
      expect([report.files, report.failures, onTaken.mock.calls.length]).toEqual([2, [], 1]);
      expect(snapshot(unpackWithBsdtar(output))).toEqual(snapshot(folder));
    });
  },
);

test('a conversion to 7z shows progress before 7-Zip starts, and never goes back', async () => {
  const folder = tempFolder();
  const steps = [];
  const hasStarted = () => hasFileEndingIn(folder, 'new.7z');
  await using(writeTempFile('a.zip', craftZip([{ name: 'a', data: seededBytes(90_000) }])), (archive) =>
    convertArchive(archive, {
      type: '7z',
      output: join(folder, 'copy.7z'),
      onProgress: ({ fraction }) => steps.push({ fraction, hasStarted: hasStarted() }),
    }),
  );
  expect(steps[0].hasStarted).toBe(false);
  const fractions = steps.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

test('what the listing lacks is counted', async () => {
  const tar = craftTar([
    { name: '._a', data: appleDouble },
    { name: 'a', data: 'old' },
    { name: 'a', data: 'new' },
  ]);
  expect((await convert(writeTempFile('a.tar', tar), 'zip')).notices).toEqual([
    { code: 'earlier-copies-left-out', detail: '1' },
    { code: 'mac-metadata-left-out', detail: '1' },
  ]);
});

test.each(TARGETS)('data that could not be read is mentioned once in a conversion to %s', async (type) => {
  const source = writeTempFile('a.gz', Buffer.concat([gzipSync('text'), seededBytes(999, 1, 'noise')]));
  expect(codes((await convert(source, type)).notices)).toEqual(['unread-data']);
});

test('nothing is written through a link on the way to a 7z', async () => {
  const outside = writeTree({ file: 'mine' });
  const tar = craftTar([
    { name: 'door', flag: '2', link: outside },
    { name: 'door/file', data: 'theirs', mode: 0o777 },
    { name: 'door/link', flag: '2', link: '/etc/hostname' },
  ]);
  const before = snapshot(outside);
  await convert(writeTempFile('links.tar', tar), '7z');
  expect(snapshot(outside)).toEqual(before);
});

test('a lone compressed file, which does not know its size, becomes an entry', async () => {
  const source = writeTempFile('notes.txt.bz2', run('bzip2', ['-c'], { input: Buffer.from('some notes') }));
  expect((await extract((await convert(source, 'tar')).path)).tree).toEqual({ 'notes.txt': 'some notes' });
});

test('legacy names become UTF-8', async () => {
  const source = writeTempFile('old.zip', craftZip([{ name: Buffer.from([0x8f, 0xe0, 0xa8]), data: 'x' }]));
  const { path } = await convert(source, 'zip', { encoding: 'CP866' });
  expect(readTree(unpackWithBsdtar(path))).toEqual({ При: 'x' });
});

test('a comment is kept by a zip, and named as lost otherwise', async () => {
  const source = packTree('a.zip', { a: 'a' });
  run('zip', ['-qz', source], { input: Buffer.from('read me') });
  expect(await using((await convert(source, 'zip')).path, async ({ info }) => info.comment)).toBe('read me');
  expect(codes((await convert(source, 'tar')).notices)).toEqual(['comment-dropped']);
});

test('protection that is lost is named', async () => {
  const source = packTree('a.7z', { a: 'a' }, ['-psecret', '-mhe=on']);
  const noticesOf = async (type: WritableType, options = {}) =>
    codes((await convert(source, type, { ...withPassword('secret'), ...options })).notices);
  expect(await noticesOf('tar.gz')).toEqual(['password-dropped']);
  expect(await noticesOf('zip', { password: 'new' })).toEqual(['names-exposed']);
  expect(await noticesOf('7z', { password: 'new', hideNames: true })).toEqual([]);
});

test('without its password, an encrypted archive gives no copy', async () => {
  expect(await rejection(convert(packTree('a.zip', { a: 'a' }, ['-psecret']), 'tar'))).toMatchObject({
    code: 'password-needed',
  });
});

test('the source is never replaced by its copy', async () => {
  const source = packTree('a.zip', { a: 'a' });
  const before = readFileSync(source);
  expect(await rejection(convert(source, 'zip', { output: source, onTaken: () => 'replace' }))).toMatchObject(
    { code: 'output-is-input' },
  );
  expect(readFileSync(source)).toEqual(before);
});
