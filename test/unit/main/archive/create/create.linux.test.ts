import {
  linkSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { createArchive, createArchiveOfEach } from '../../../../../src/main/archive/create/create-archive';
import { writableTypes } from '../../../../../src/shared/writing';
import { appleDouble } from '../../../../support/craft';
import { codes, extract, rejection } from '../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTree } from '../../../../support/files';
import { run } from '../../../../support/programs';
import {
  create,
  entriesOf,
  pathsOf,
  runOld7za,
  snapshot,
  unpackWithBsdtar,
} from '../../../../support/writing';

const MIB = 1 << 20;
const FAMILIES = ['zip', '7z', 'tar.gz'] as const;

describe.each(FAMILIES)('%s', (type) => {
  test('stores each input under its own name, and keeps two of one name', async () => {
    const folder = writeTree({
      'a/notes.txt': '1',
      'b/notes.txt': '2',
      'b/photos/x': '3',
      'b/photos/Thumbs.db': '',
    });
    const output = (name: string) => join(tempFolder(), `${name}.${type}`);
    const apart = await createArchive([join(folder, 'a/notes.txt'), join(folder, 'b/photos')], {
      type,
      output: output('a'),
    });
    expect((await extract(apart.results[0])).tree).toEqual({ 'notes.txt': '1', 'photos/x': '3' });
    const alike = await createArchive([join(folder, 'a/notes.txt'), join(folder, 'b/notes.txt')], {
      type,
      output: output('b'),
    });
    expect((await extract(alike.results[0])).tree).toEqual({ 'notes.txt': '1', 'notes (2).txt': '2' });
    expect(codes(alike.notices)).toEqual(['renamed-duplicate']);
  });

  test('leaves out clutter, by what it is, and counts it, unless asked to keep it', async () => {
    const real = {
      'd/._notes': 'plain text '.repeat(9),
      'd/__MACOSX/thesis': 't',
      'Thumbs.db/x': 'x',
      '.hidden': '',
    };
    const clutter = {
      '.DS_Store': '',
      'd/Thumbs.db': '',
      'd/._x': appleDouble,
      '__MACOSX/d/._x': appleDouble,
    };
    const folder = writeTree({ ...real, ...clutter });
    const open = { keepMacMetadata: true };
    const { path, notices } = await create(type, folder);
    expect((await extract(path, open)).tree).toEqual(real);
    expect(notices).toEqual([{ code: 'clutter-left-out', detail: '4' }]);
    const whole = await create(type, folder, { keepClutter: true });
    expect([(await extract(whole.path, open)).tree, whole.notices]).toEqual([readTree(folder), []]);
  });

  test('can store without compressing', async () => {
    const folder = writeTree({ large: Buffer.alloc(2 * MIB), small: Buffer.alloc(50_000) });
    const { path } = await create(type, folder, { level: 'store' });
    expect(statSync(path).size).toBeGreaterThan(2 * MIB + 50_000);
    expect(snapshot(unpackWithBsdtar(path))).toEqual(snapshot(folder));
  });

  test('honours .gitignore files above and below the input, if asked', async () => {
    const repository = writeTree({
      '.git/info/exclude': 'private',
      '.gitignore': '*.log\n/top\nbuild/\n',
      'app/.gitignore': '!keep.log',
      ...Object.fromEntries(
        ['top', 'private', 'a.log', 'keep.log', 'build/x', 'src/build', 'src/A.LOG'].map((path) => [
          `app/${path}`,
          '',
        ]),
      ),
    });
    const { path, notices } = await create(type, join(repository, 'app'), { gitignore: true });
    expect(notices).toEqual([{ code: 'ignored-left-out', detail: '3' }]);
    expect(await pathsOf(path)).toEqual(['.gitignore', 'keep.log', 'src', 'src/A.LOG', 'src/build', 'top']);
    expect(await pathsOf((await create(type, join(repository, 'app'))).path)).toContain('build/x');
  });

  test('never includes itself, nor the version that it replaces', async () => {
    const folder = writeTree({ 'in/a': 'a' });
    const options = { type, output: join(folder, 'in', `self.${type}`), onTaken: () => 'replace' as const };
    for (let round = 0; round < 2; round++) {
      await createArchive([join(folder, 'in')], options);
      expect(await pathsOf(options.output)).toEqual(['in', 'in/a']);
    }
    expect(await rejection(createArchive([options.output], options))).toMatchObject({
      code: 'output-is-input',
    });
  });

  test('keeps names with line breaks, bytes that are not UTF-8, and dangling links; names a pipe', async () => {
    const folder = writeTree({ 'two\nlines': '1', 'd/gone': { link: '/no/such/place' } });
    writeFileSync(Buffer.concat([Buffer.from(`${folder}/d/`), Buffer.from('caf\xe9', 'latin1')]), '2');
    run('mkfifo', [join(folder, 'd/pipe')]);
    const { path, notices } = await create(type, folder);
    expect(readTree(unpackWithBsdtar(path))).toEqual({
      'two\nlines': '1',
      'd/café': '2',
      'd/gone': { link: '/no/such/place' },
    });
    expect(codes(notices).sort()).toEqual(['name-not-unicode', 'special-left-out']);
  });

  test('can be empty', async () => {
    expect(await pathsOf((await create(type, tempFolder())).path)).toEqual([]);
  });

  test('splits into volumes, and replaces a longer set wholly', async () => {
    const folder = writeTree({ noise: seededBytes(250_000, 1, 'noise') });
    const output = join(tempFolder(), `set.${type}`);
    await create(type, folder, { output, volumeSize: 65_536 });
    const { results } = await create(type, folder, { output, volumeSize: 100_000, onTaken: () => 'replace' });
    expect(readdirSync(dirname(output))).toEqual([1, 2, 3].map((part) => `set.${type}.00${part}`));
    expect(results.slice(0, 2).map((part) => statSync(part).size)).toEqual([100_000, 100_000]);
    expect((await extract(results[1])).tree).toEqual(readTree(folder));
    expect(runOld7za(['t', results[0]]).toString()).toContain('Everything is Ok');
  });
});

test.each(writableTypes)('a cancelled %s leaves nothing, and was never under its name', async (type) => {
  const folder = writeTree({ a: seededBytes(3 * MIB) });
  const output = join(tempFolder(), `never.${type}`);
  const stop = new AbortController();
  let seen: string[] = [];
  const onProgress = () => {
    seen = readdirSync(dirname(output));
    stop.abort();
  };
  expect(await rejection(create(type, folder, { output, onProgress, signal: stop.signal }))).toMatchObject({
    code: 'cancelled',
  });
  expect(seen).toEqual([expect.stringMatching(/^\./)]);
  expect(readdirSync(dirname(output))).toEqual([]);
});

describe('a taken name', () => {
  const taken = () => join(writeTree({ 'a.tar.gz': 'mine' }), 'a.tar.gz');

  test('fails the job unless the caller chooses', async () => {
    const output = taken();
    expect(await rejection(create('tar.gz', writeTree({ a: '' }), { output }))).toMatchObject({
      code: 'output-exists',
    });
    expect(readTree(dirname(output))).toEqual({ 'a.tar.gz': 'mine' });
  });

  test('can be kept beside the new archive', async () => {
    const output = taken();
    const { path } = await create('tar.gz', writeTree({ a: '' }), { output, onTaken: () => 'rename' });
    expect([basename(path), readFileSync(output, 'utf8')]).toEqual(['a (2).tar.gz', 'mine']);
  });

  test('is not replaced if it was taken during the job', async () => {
    const output = join(tempFolder(), 'late.zip');
    const onProgress = () => writeFileSync(output, 'mine');
    const { path, notices } = await create('zip', writeTree({ a: 'a' }), {
      output,
      onProgress,
      onTaken: () => 'replace',
    });
    expect([basename(path), readFileSync(output, 'utf8'), ...codes(notices)]).toEqual([
      'late (2).zip',
      'mine',
      'renamed-taken',
    ]);
  });
});

describe('a split archive', () => {
  const noise = (size: number) => writeTree({ noise: seededBytes(size, 1, 'noise') });
  const split = { volumeSize: 65_536, level: 'store' } as const;

  async function replaceAmong(strangers: Record<string, string | Buffer>, oldSize: number, newSize: number) {
    const output = join(tempFolder(), 'a.zip');
    await create('zip', noise(oldSize), { ...split, output, numbersLonePart: true });
    for (const [name, data] of Object.entries(strangers)) writeFileSync(join(dirname(output), name), data);
    const onTaken = vi.fn(() => 'replace' as const);
    const report = await create('zip', noise(newSize), { ...split, output, onTaken });
    expect(readTree(dirname(output))).toMatchObject(strangers);
    const asked = onTaken.mock.calls[0].flat().map((file) => basename(file));
    return { ...report, asked, names: readdirSync(dirname(output)) };
  }

  test('replaces only its own parts, and tells how many', async () => {
    const strangers = {
      'a.zip.2024': 'mine',
      'a.zip.000': 'mine',
      'a.zip.004': 'mine',
      'a.zip.0002': 'mine',
    };
    const { asked, replaced, names } = await replaceAmong(strangers, 150_000, 100_000);
    expect([asked, replaced]).toEqual([['a.zip.001', 'a.zip.002', 'a.zip.003'], 3]);
    expect(names).toEqual([...Object.keys(strangers), 'a.zip.001', 'a.zip.002'].sort());
  });

  test('takes another name rather than that of a file that is no part', async () => {
    const { asked, replaced, path } = await replaceAmong({ 'a.zip.002': 'mine' }, 100, 100_000);
    expect([asked, replaced, basename(path)]).toEqual([['a.zip.001'], 0, 'a (2).zip.001']);
  });

  test('that fits one part has no number, and still replaces a set', async () => {
    expect((await replaceAmong({}, 100_000, 100)).names).toEqual(['a.zip']);
  });
});

test('a file that shrinks while it is read stops the job and is named', async () => {
  const folder = writeTree({ log: seededBytes(3 * MIB) });
  const onProgress = () => truncateSync(join(folder, 'log'), 10);
  expect(await rejection(create('tar', folder, { onProgress }))).toEqual({
    code: 'input-shrank',
    path: join(folder, 'log'),
  });
});

test.each([
  ['tar.gz', { password: 'x' }, 'cannot-encrypt'],
  ['zip', { password: 'x', hideNames: true }, 'cannot-hide-names'],
  ['7z', { hideNames: true }, 'cannot-hide-names'],
  ['7z', { password: '' }, 'password-unusable'],
  ['7z', { password: 'a\nb' }, 'password-unusable'],
  ['zip', { password: 'x'.repeat(100) }, 'password-too-long'],
] as const)('protection that a %s cannot give is refused: %j', async (type, options, code) => {
  expect(await rejection(create(type, writeTree({ a: '' }), options))).toMatchObject({ code });
});

test('one archive for each item gives each a name of its own, and goes on after a failure', async () => {
  const folder = writeTree({ 'a.txt': '1', 'a.png': '2', 'v1.0/b': '3' });
  const inputs = ['a.txt', 'missing', 'a.png', 'v1.0'].map((name) => join(folder, name));
  const { results, failures } = await createArchiveOfEach(inputs, { type: 'zip', output: folder });
  expect(results.map((path) => basename(path))).toEqual(['a.zip', 'a (2).zip', 'v1.0.zip']);
  expect((await extract(results[1])).tree).toEqual({ 'a.png': '2' });
  expect(failures).toEqual([{ code: 'not-found', path: inputs[1] }]);
});

test('a tar stores hard links once', async () => {
  const folder = writeTree({ a: 'shared' });
  linkSync(join(folder, 'a'), join(folder, 'b'));
  expect(statSync(join(unpackWithBsdtar((await create('tar', folder)).path), 'b')).nlink).toBe(2);
});

test.each(FAMILIES)('a %s keeps times before 1980 and after 2038', async (type) => {
  const times = { early: 1000, late: 3_000_000_000_000 };
  const folder = writeTree({ early: '', late: '' });
  for (const [name, time] of Object.entries(times)) utimesSync(join(folder, name), time / 1000, time / 1000);
  const entries = await entriesOf((await create(type, folder)).path);
  expect(Object.fromEntries(entries.map(({ path, modified }) => [path, modified]))).toEqual(times);
});

describe('zip', () => {
  test('flags names as UTF-8 and composes them, link targets too', async () => {
    const { path } = await create('zip', writeTree({ 'cafe\u0301': 'x', link: { link: 'cafe\u0301' } }));
    const bytes = readFileSync(path);
    expect(bytes.readUInt16LE(6) & 0x800).toBe(0x800);
    expect(bytes.includes('\u0301')).toBe(false);
    expect(readTree(unpackWithBsdtar(path))).toEqual({ 'caf\u00e9': 'x', link: { link: 'caf\u00e9' } });
  });

  test('stores what does not compress, and only that', async () => {
    const noise = (size: number) => seededBytes(size, 3, 'noise');
    const mixed = Buffer.concat([noise(2 * MIB), Buffer.alloc(MIB)]);
    const { path } = await create(
      'zip',
      writeTree({ a: noise(100), b: noise(500_000), c: noise(3 * MIB), d: mixed, e: seededBytes(900) }),
    );
    expect((await entriesOf(path)).map(({ method }) => method)).toEqual([
      'Store',
      'Store',
      'Store',
      'Deflate',
      'Deflate',
    ]);
  });
});
