import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { extractArchive } from '../../../../../src/main/archive/extract/extract-archive';
import { extractLeftovers } from '../../../../../src/main/archive/extract/extract-leftovers';
import { appleDouble, craftTar, craftZip } from '../../../../support/craft';
import { codes, extract, using } from '../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { packTree, valise } from '../../../../support/programs';

const link = (name: string, target: string) => ({ name, flag: '2', link: target });
const bad = (name: string) => ({ name, data: 'nearly right', stated: { crc: 1 } });
const zipOf = (...entries) => writeTempFile('set.zip', craftZip(entries));

describe('links that point outside', () => {
  it('are made on request, and nothing is written through one, then or later', async () => {
    const outside = tempFolder();
    const links = [link('up', outside), link('bin/python', '/usr/bin/python3'), link('bin/py', 'python')];
    const through = writeTempFile('b.tar', craftTar([{ name: 'up/escaped', data: 'x' }]));
    const both = writeTempFile('a.tar', craftTar([...links, { name: 'up/escaped', data: 'x' }]));
    expect((await extract(both, { keepLinks: true })).tree).toMatchObject({ 'up/escaped': 'x' });

    const destination = tempFolder();
    const args = ['--to', destination, '--keep-links', '--on-conflict', 'replace'];
    expect(valise(['extract', writeTempFile('a.tar', craftTar(links)), ...args])).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(valise(['extract', through, ...args]).status).toBe(0);
    expect(readTree(destination)).toEqual({
      up: { link: outside },
      'up (2)/escaped': 'x',
      'bin/python': { link: '/usr/bin/python3' },
      'bin/py': { link: 'python' },
    });
    expect(readdirSync(outside)).toEqual([]);
  });

  it.each([
    ['a lone folder', ['top/a', 'top/out'], 'top (2)/out'],
    ['a folder and a link beside it', ['top/a', 'out'], 'set/out'],
    ['nothing else', ['top/out'], 'top (2)/out'],
  ])('can follow later to where "Extract here" put %s', async (_name, names, expected) => {
    const tar = craftTar(
      names.map((name) => (name.endsWith('out') ? link(name, '/etc') : { name, data: 'a' })),
    );
    const destination = writeTree({ 'top/mine': 'mine' });
    await using(writeTempFile('set.tar', tar), async (archive) => {
      const { leftOut, leftovers } = await extractArchive(archive, { destination, layout: 'here' });
      expect([leftOut, leftovers.outsideLinks]).toEqual([1, [names.at(-1)]]);
      await extractLeftovers(archive, leftovers, 'outsideLinks', {});
    });
    expect(readTree(destination)).toMatchObject({ [expected]: { link: '/etc' } });
  });
});

describe('after a failure', () => {
  it.each([
    [[{ name: 'top/good', data: '1' }, bad('top/bad')], { 'top (incomplete)/good': '1' }],
    [[{ name: 'good', data: '1' }, bad('bad')], { 'set (incomplete)/good': '1' }],
    [[{ name: 'top/sub/' }, bad('top/bad')], {}],
  ])('"Extract here" makes a folder that says so, or none', async (entries, expected) => {
    const { tree, failures } = await extract(zipOf(...entries), { layout: 'here' });
    expect([tree, codes(failures)]).toEqual([expected, ['bad-checksum']]);
  });

  it('a given folder keeps its name and its paths, and is not made for nothing', async () => {
    const destination = join(tempFolder(), 'new', 'out');
    expect(valise(['extract', zipOf(bad('top/bad')), '--to', destination]).status).toBe(1);
    expect(existsSync(join(destination, '..'))).toBe(false);
    const partly = zipOf({ name: 'top/good', data: '1' }, bad('top/bad'));
    expect(valise(['extract', partly, '--to', destination]).status).toBe(1);
    expect(readTree(destination)).toEqual({ 'top/good': '1' });
  });
});

describe('what can be read of a damaged file', () => {
  const data = seededBytes(200_000, 1, 'noise');

  it.each(['a.zip', 'a.7z'])('is kept on request from %s, under a name that says so', async (name) => {
    const bytes = readFileSync(packTree(name, { 'a.txt': 'a', 'film.avi': data }, ['-mx0']));
    bytes[100_000] ^= 1;
    const path = writeTempFile(name, bytes);
    const plain = await extract(path);
    expect([plain.tree, plain.leftovers.damagedFiles]).toEqual([{ 'a.txt': 'a' }, ['film.avi']]);

    const { tree, failures, files } = await extract(path, { keepDamaged: true });
    expect([Object.keys(tree), codes(failures), files]).toEqual([
      ['a.txt', 'film (damaged).avi'],
      ['bad-checksum'],
      1,
    ]);
    const kept = Buffer.from(tree['film (damaged).avi'], 'latin1');
    expect([kept.length, kept.filter((byte, at) => byte !== data[at]).length]).toEqual([data.length, 1]);
  });

  it.each([
    ['film.avi.gz', gzipSync(data)],
    ['a.tar.gz', gzipSync(craftTar([{ name: 'film.avi', data }]))],
  ])('is the start of it where %s is cut short', (name, bytes) => {
    const cwd = tempFolder();
    const path = writeTempFile(name, bytes.subarray(0, 150_000));
    const { status, stdout } = valise(['extract', path, '--keep-damaged'], { cwd });
    expect([status, basename(stdout.trim())]).toEqual([1, 'film (damaged).avi']);
    const kept = readFileSync(join(cwd, 'film (damaged).avi'));
    expect(kept.length).toBeGreaterThan(100_000);
    expect(kept.equals(data.subarray(0, kept.length))).toBe(true);
  });
});

it('leaves out metadata that only the password reveals', async () => {
  const tree = { 'top/a': 'a', 'top/._b': 'b'.repeat(30) };
  const path = packTree('a.zip', { ...tree, '__MACOSX/top/._a': appleDouble }, ['-psecret']);
  const result = await extract(path, { passwords: { known: ['secret'] } });
  expect([result.tree, result.files]).toEqual([tree, 2]);
});

it('can drop the folders, and keeps files of one name apart', async () => {
  const path = packTree('a.zip', { 'a/x.txt': '1', 'b/c/x.txt': '2', 'b/y': '3', empty: null });
  expect((await extract(path, { layout: 'flat' })).tree).toEqual({ 'x.txt': '1', 'x (2).txt': '2', y: '3' });
});
