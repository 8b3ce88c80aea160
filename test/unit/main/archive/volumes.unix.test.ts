import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { problemOf } from '../../../../src/main/archive/errors';
import { findVolumes } from '../../../../src/main/archive/volumes/by-name';
import { volumeSetOf } from '../../../../src/main/archive/volumes/volume-set';
import { craftTar } from '../../../support/craft';
import { craftCabSet, craftRar4, craftRar4Volumes, craftRar5 } from '../../../support/craft-stored';
import { extract } from '../../../support/engine';
import { seededBytes, tempFolder, writeTree } from '../../../support/files';
import { packTree, run } from '../../../support/programs';
import { INSTALLER_SCRIPT } from '../../../support/streams';

const data = seededBytes(180_000, 1, 'noise');
const rarSet = (names, partNames) => () =>
  writeTree(
    Object.fromEntries(craftRar4Volumes('data', data, partNames).map((bytes, at) => [names[at], bytes])),
  );
const splitZip =
  (...options) =>
  () => {
    const folder = tempFolder();
    run('zip', ['-s', '64k', ...options, join(folder, 'a.zip'), 'data'], { cwd: writeTree({ data }) });
    return folder;
  };

const cutInto = (bytes, names) => {
  const size = Math.ceil(bytes.length / names.length) + 100;
  return writeTree(
    Object.fromEntries(names.map((name, at) => [name, bytes.subarray(at * size, (at + 1) * size)])),
  );
};
const cutUp = (name, endings, options?) => () =>
  cutInto(
    readFileSync(packTree(name, { data }, options)),
    endings.split(' ').map((ending) => name + ending),
  );

describe.each([
  ['.z01', splitZip()],
  ['encrypted .z01', splitZip('-P', 'secret')],
  ['.7z.001', () => dirname(packTree('a.7z', { data }, ['-v64k']))],
  ['encrypted .zip.001', () => dirname(packTree('a.zip', { data }, ['-v64k', '-psecret']))],
  ['.tar.xz.001', cutUp('a.tar.xz', '.001 .002 .003')],
  ['.tar.gz.aa', cutUp('a.tar.gz', '.aa .ab .ac')],
  ['.tar.part-aaa', cutUp('a.tar', '.part-aaa .part-aab .part-aac')],
  ['.tar.gz.aa.part', cutUp('a.tar.gz', '.aa.part .ab.part .ac.part')],
  ['.tar.bz200', cutUp('a.tar.bz2', '00 01 02')],
  ['.7zaa', cutUp('a.7z', 'aa ab ac')],
  ['encrypted .zip.00', cutUp('a.zip', '.00 .01 .02', ['-psecret'])],
  ['.partN.rar', rarSet(['a.part01.rar', 'a.part02.rar', 'a.part03.rar'], true)],
  ['.r00', rarSet(['a.rar', 'a.r00', 'a.r01'], false)],
])('a set of %s', (_name, make) => {
  const options = { passwords: { known: ['secret'] } };

  it('opens from any of its parts', async () => {
    const folder = make();
    const parts = readdirSync(folder).map((name) => join(folder, name));
    expect(parts).toHaveLength(3);
    expect(new Set(parts.map((part) => volumeSetOf(part).first)).size).toBe(1);
    for (const part of parts) {
      const { failures, tree } = await extract(part, options);
      expect([failures, tree.data === data.toString('latin1')]).toEqual([[], true]);
    }
  });

  it.each([0, 1, 2])('names part %i when it is missing', async (index) => {
    const folder = make();
    const names = readdirSync(folder);
    const [missing] = names.splice(index, 1);
    rmSync(join(folder, missing));
    for (const name of names) {
      const problems = await extract(join(folder, name), options).then(
        ({ failures }) => failures,
        (error) => [problemOf(error)],
      );
      expect(problems[0]).toMatchObject({ code: 'missing-volume', detail: missing });
      expect(problems.slice(1).filter(({ code }) => code !== 'needs-missing-volume')).toEqual([]);
    }
  });
});

it('does not tie a whole zip to stray parts, nor numbered files to each other', async () => {
  const path = packTree('a.zip', { a: '1' });
  writeFileSync(join(dirname(path), 'a.z02'), 'stray');
  const dated = writeTree({ 'log.2023': readFileSync(path), 'log.2024': 'other' });
  expect((await extract(path)).tree).toEqual({ a: '1' });
  expect((await extract(join(dated, 'log.2023'))).tree).toEqual({ a: '1' });
});

it.each([
  ['a.part1.rar', 'a.part2.rar', craftRar4],
  ['a.part1.rar', 'a.part2.rar', craftRar5],
  ['scan.001', 'scan.002', (tree) => readFileSync(packTree('a.zip', tree))],
  ['scan.001', 'scan.002', (tree) => readFileSync(packTree('a.7z', tree))],
  ['backup.001', 'backup.002', (tree) => readFileSync(packTree(tree.one ? 'a.tar.gz' : 'a.tar.xz', tree))],
  ['backup.aa', 'backup.ab', (tree) => readFileSync(packTree('a.tar', tree))],
  ['notes.tab', 'notes.tar', (tree) => readFileSync(packTree('a.tar', tree))],
  ['backup.002', 'backup.003', (tree) => readFileSync(packTree('a.tar', tree))],
  [
    'setup.run.1',
    'setup.run.2',
    (tree) => Buffer.concat([INSTALLER_SCRIPT, readFileSync(packTree('a.tar', tree))]),
  ],
  ['a.tar.gz.1', 'a.tar.gz.2', (tree) => readFileSync(packTree('a.tar.gz', tree))],
])('opens %s and %s each by itself when each is whole', async (first, second, pack) => {
  const folder = writeTree({ [first]: pack({ one: '1' }), [second]: pack({ two: '2' }) });
  expect(await extract(join(folder, first))).toMatchObject({ failures: [], tree: { one: '1' } });
  expect(await extract(join(folder, second))).toMatchObject({ failures: [], tree: { two: '2' } });
});

it.each([
  ['backup.zip.001', 'backup.zip.002', 'backup.zip.2024'],
  ['backup.tar.aa', 'backup.tar.ab', 'backup.tar.gz'],
  ['a.00', 'a.01', 'a.002'],
])('takes %s and %s for a set, but not %s', (...names) => {
  expect(findVolumes(names[0], names)).toMatchObject({ parts: names.slice(0, 2), gap: undefined });
  expect(findVolumes(names[2], names).parts).toEqual([names[2]]);
});

it('finds all pieces from any of them, whatever split was told to call them', () => {
  const letters = (at) => String.fromCharCode(97 + at / 26, 97 + (at % 26));
  const counters = fc.constantFrom(
    letters,
    (at) => `a${letters(at)}`,
    (at) => String(at).padStart(2, '0'),
    (at) => String(at + 1).padStart(3, '0'),
  );
  const prefixes = fc.tuple(
    fc.stringMatching(/^[\w (é.-]{0,8}\.(zip|tar\.gz|7z)$/),
    fc.constantFrom('.', '.part-', '.part', '_', '-'),
  );
  fc.assert(
    fc.property(
      prefixes,
      counters,
      fc.integer({ min: 2, max: 60 }),
      fc.nat(),
      ([whole, separator], counter, count, pick) => {
        const names = Array.from({ length: count }, (_, at) => whole + separator + counter(at));
        const set = findVolumes(names[pick % count], [`${whole}.2024`, whole, ...names.toReversed()]);
        expect(set).toMatchObject({ parts: names, gap: undefined, wholeName: whole });
      },
    ),
  );
});

it('takes neither a folder nor a file that is no RAR for the next part of a self-extractor', async () => {
  const program = Buffer.concat([Buffer.from('MZ'.padEnd(4096, '\0')), craftRar4({ a: '1' })]);
  const folder = writeTree({ 'setup.exe': program, 'setup.x64': 'a library', 'setup.r00': null });
  expect(await extract(join(folder, 'setup.exe'))).toMatchObject({
    failures: [],
    notices: [],
    tree: { a: '1' },
  });
});

it('follows split where it widens its counter', () => {
  const names = [
    ...Array.from({ length: 90 }, (_, at) => `a.${String(at).padStart(2, '0')}`),
    'a.9000',
    'a.9001',
  ];
  for (const name of [names[0], names[91]]) expect(findVolumes(name, names).parts).toEqual(names);
});

it('joins a tar whose pieces begin with a header or with a file that is an archive', async () => {
  const inner = gzipSync(seededBytes(600, 1, 'noise'));
  const tar = craftTar([
    { name: 'a.gz', data: inner },
    { name: 'b', data: 'b' },
  ]);
  for (const cut of [512, 1536]) {
    const folder = writeTree({ 'a.aa': tar.subarray(0, cut), 'a.ab': tar.subarray(cut) });
    for (const name of ['a.aa', 'a.ab'])
      expect((await extract(join(folder, name))).tree).toEqual({ 'a.gz': inner.toString('latin1'), b: 'b' });
  }
});

it.each([
  [['film.part1.exe', 'film.part2.rar', 'film.part3.rar'], true],
  [['film.exe', 'film.r00', 'film.r01'], false],
])('opens the RAR set %j from any part', async (names, partNames) => {
  const folder = rarSet(names, partNames)();
  const program = join(folder, names[0]);
  writeFileSync(program, Buffer.concat([Buffer.from('MZ'.padEnd(4096, '\0')), readFileSync(program)]));
  for (const name of names) {
    const { failures, tree } = await extract(join(folder, name));
    expect([failures, tree.data === data.toString('latin1')]).toEqual([[], true]);
  }
});

describe('cabinets in another letter case than they state', () => {
  const cabinets = craftCabSet(['Disk1.CAB', 'Disk2.CAB', 'Disk3.CAB']);
  const write = () =>
    writeTree(Object.fromEntries(cabinets.map((bytes, at) => [`disk${at + 1}.cab`, bytes])));

  it.each(['disk1.cab', 'disk3.cab'])('open from %s', async (name) => {
    const { failures, notices, tree } = await extract(join(write(), name));
    expect([failures, notices]).toEqual([[], []]);
    expect(tree).toEqual({ file0: 'contents 0', file1: 'contents 1', file2: 'contents 2' });
  });

  it('name the one that is missing', async () => {
    const folder = write();
    rmSync(join(folder, 'disk3.cab'));
    const { failures, files } = await extract(join(folder, 'disk1.cab'));
    expect([failures, files]).toEqual([[{ code: 'missing-volume', detail: 'Disk3.CAB' }], 2]);
  });
});

it.each([
  ['comic.cbr', 'comic'],
  ['Minecraft world.mcworld', 'Minecraft world'],
  ['backup.zip.2024', 'backup'],
  ['photos.zip.part-aa', 'photos'],
  ['v1.2.notes.zip', 'v1.2.notes'],
  ['tool-1.2', 'tool-1.2'],
])('extracts %s into "%s"', async (name, folder) => {
  const path = join(writeTree({ [name]: readFileSync(packTree('a.zip', { a: '1', b: '2' })) }), name);
  const { results } = await extract(path, { layout: 'here' });
  expect(results.map((result) => basename(result))).toEqual([folder]);
});

it.each([
  ['one letter', 'a b c'],
  ['hexadecimal', '00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10 11'],
])('joins pieces that are counted in %s', (_name, counters) => {
  const names = counters.split(' ').map((counter) => `a.tgz.${counter}`);
  for (const name of names)
    expect(findVolumes(name, names)).toMatchObject({ parts: names, wholeName: 'a.tgz' });
});

it('joins a tar that is cut between a file of zeros and the next header', async () => {
  const tar = craftTar([
    { name: 'zeros', data: Buffer.alloc(2048) },
    { name: 'last', data: 'x' },
  ]);
  const folder = writeTree({ 'a.tar.aa': tar.subarray(0, 2560), 'a.tar.ab': tar.subarray(2560) });
  expect(await extract(join(folder, 'a.tar.aa'))).toMatchObject({ notices: [], tree: { last: 'x' } });
});

it.each([
  ['a.tar', 'backup.002'],
  ['a.tar.gz', 'backup.002'],
  ['a.tar.gz', 'backup.003'],
])('reads a whole %s called backup.001 without a word about %s', async (packed, stranger) => {
  const folder = writeTree({ 'backup.001': readFileSync(packTree(packed, { a: '1' })), [stranger]: 'notes' });
  const { failures, notices, tree } = await extract(join(folder, 'backup.001'));
  expect([failures, notices, tree]).toEqual([[], [], { a: '1' }]);
});
