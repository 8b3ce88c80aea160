// What an edit must carry over although the listing does not show it.
import { appendFileSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { appleDouble, craftTar, craftZip, fields, zipEnd, zipRecords } from '../../../../support/craft';
import { extract, using } from '../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { packTree, run, sevenZip } from '../../../../support/programs';
import {
  add,
  edit,
  entriesOf,
  pathsOf,
  remove,
  rename,
  unpackWithBsdtar,
  withPassword,
} from '../../../../support/writing';

const treeOf = (path: string) => readTree(unpackWithBsdtar(path));
const CP866_NAME = Buffer.from([0x8f, 0xe0, 0xa8, 0xa2, 0xa5, 0xe2]);

describe('zip', () => {
  test('untouched entries are copied byte for byte, with legacy names, extra fields and descriptors', async () => {
    const kept = [
      { name: CP866_NAME, data: seededBytes(5000), extra: fields([0xcafe, 2], [2, 2], [7, 2]) },
      { name: 'streamed', data: 'sizes follow', descriptor: true },
      { name: 'stored', data: 'a'.repeat(999), stored: true },
    ];
    const path = writeTempFile('a.zip', craftZip([...kept, { name: 'last' }]));
    await edit(path, remove('last'));
    expect(readFileSync(path)).toEqual(craftZip(kept));
  });

  test('a renamed entry is not recompressed, and its new name is stated as UTF-8', async () => {
    const entry = { data: seededBytes(5000), stored: true };
    const path = writeTempFile('a.zip', craftZip([{ ...entry, name: CP866_NAME }]));
    await edit(path, rename('Привет', 'Пока'), { encoding: 'CP866' });
    expect(readFileSync(path).indexOf(zipRecords({ ...entry, name: 'Пока' }, 0).local)).toBe(0);
  });

  test('bytes between the entries and the directory are said to be dropped', async () => {
    const { local, central } = zipRecords({ name: 'a' }, 0);
    const gap = Buffer.alloc(300, 'note');
    const path = writeTempFile(
      'a.zip',
      Buffer.concat([local, gap, central, zipEnd(1, central.length, local.length + 300)]),
    );
    expect((await edit(path, rename('a', 'b'))).notices).toEqual([
      { code: 'unread-left-out', detail: '300' },
    ]);
  });

  test('methods, comments, a stub and trailing bytes stay', async () => {
    const plain = packTree('a.zip', { a: seededBytes(5000), b: 'b' }, ['-mm=BZip2']);
    run('zip', ['-qz', plain], { input: Buffer.from('about the archive') });
    run('zip', ['-qc', plain, 'a'], { input: Buffer.from('about a\n') });
    const path = writeTempFile(
      'a.zip',
      Buffer.concat([Buffer.from('#!/bin/stub\n'), readFileSync(plain), Buffer.from('tail')]),
    );
    await edit(path, remove('b'));
    expect(readFileSync(path, 'latin1')).toMatch(/^#!\/bin\/stub\n[^]*about a[^]*about the archivetail$/);
    expect(await entriesOf(path)).toMatchObject([{ path: 'a', method: 'BZip2' }]);
    expect(await using(path, async ({ info }) => info.comment)).toBe('about the archive');
  });

  test("Info-ZIP's encrypted entries, which have descriptors, still open", async () => {
    const [cwd, path] = [writeTree({ a: 'a', b: 'b' }), join(tempFolder(), 'a.zip')];
    run('zip', ['-q', '-Psecret', path, 'a', 'b'], { cwd });
    await edit(path, rename('a', 'é'), withPassword('secret'));
    expect(readTree(unpackWithBsdtar(path, '--passphrase', 'secret'))).toEqual({ é: 'a', b: 'b' });
  });

  test('hidden macOS metadata stays, and follows its file', async () => {
    const names = ['d/a', 'd/b', 'd/c', '__MACOSX/d/._a', '__MACOSX/d/._b', '__MACOSX/d/._c'];
    const path = writeTempFile(
      'a.zip',
      craftZip(names.map((name) => ({ name, data: name.includes('._') ? appleDouble : name }))),
    );
    await edit(path, rename('d/a', 'z'));
    await edit(path, remove('d/b'));
    expect(await pathsOf(path, { keepMacMetadata: true })).toEqual([
      '__MACOSX/d/._c',
      '__MACOSX/d/._z',
      'd/c',
      'd/z',
    ]);
  });

  test('of two entries with one name, only the picked one goes', async () => {
    const path = writeTempFile(
      'a.zip',
      craftZip([
        { name: 'a', data: '1' },
        { name: 'a', data: '2' },
      ]),
    );
    await edit(path, remove('a'));
    expect(treeOf(path)).toEqual({ a: '2' });
  });
});

describe('tar', () => {
  const tarOf = (entries: Parameters<typeof craftTar>[0]) => writeTempFile('a.tar', craftTar(entries));
  const linked = () =>
    tarOf([
      { name: 'a', data: 'shared' },
      { name: 'b', flag: '1', link: 'a' },
      { name: 'c', flag: '1', link: 'b' },
    ]);

  test('untouched members are copied byte for byte, unlisted ones too', async () => {
    const kept = [
      { name: './', flag: '5' },
      { name: CP866_NAME, data: 'x' },
      { name: 'tty', flag: '3' },
      { name: 'n'.repeat(150) },
    ];
    const path = tarOf([{ name: 'label', flag: 'V' }, { name: 'gone' }, ...kept]);
    await edit(path, remove('gone'));
    expect(readFileSync(path)).toEqual(craftTar([{ name: 'label', flag: 'V' }, ...kept]));
  });

  test('a file with a new name can join legacy names', async () => {
    const path = tarOf([{ name: CP866_NAME, data: 'x' }]);
    await edit(path, add([writeTempFile('é', 'y')]));
    expect(await pathsOf(path)).toContain('é');
    expect(readFileSync(path).includes(CP866_NAME)).toBe(true);
  });

  test.each(['gnu', 'posix'])(
    'a renamed sparse file in the %s format keeps its holes and its owner',
    async (format) => {
      const [folder, path] = [writeTree({ disk: 'start' }), join(tempFolder(), 'a.tar')];
      truncateSync(join(folder, 'disk'), 1_000_000);
      appendFileSync(join(folder, 'disk'), 'end');
      run('tar', ['-cSf', path, `--format=${format}`, '--owner=someone:1234', '-C', folder, 'disk']);
      const name = 'long'.repeat(40);
      await edit(path, rename('disk', name));
      expect(statSync(path).size).toBeLessThan(50_000);
      expect(run('tar', ['-tvf', path]).toString()).toMatch(new RegExp(`someone/.* 1000003 .* ${name}\n`));
      expect(treeOf(path)).toEqual({ [name]: readTree(folder).disk });
    },
  );

  test.each([
    ['gnu', 'someone', 1234],
    ['posix', 'ü'.repeat(40), 3_000_000],
  ])(
    'a replaced member in the %s format keeps its owner and the spelling of its name',
    async (format, user, id) => {
      const path = join(tempFolder(), 'a.tar');
      const owner = [`--owner=${user}:${id}`, '--group=staff:77'];
      run('tar', [
        '-cf',
        path,
        `--format=${format}`,
        ...owner,
        '-C',
        writeTree({ a: '1', b: '2' }),
        './a',
        './b',
      ]);
      await edit(path, (pick) => ({ kind: 'update', entry: pick('a'), file: writeTempFile('copy', 'one') }));
      await edit(path, add([writeTempFile('b', 'two')]));
      const listed = (...options: string[]) =>
        run('tar', ['-tvf', path, ...options])
          .toString()
          .trim()
          .split('\n');
      const linesOf = (owner: string) =>
        ['a', 'b'].map((name) => expect.stringMatching(` ${owner} +3 .* \\./${name}$`));
      expect(listed()).toEqual(linesOf(`${user}/staff`));
      expect(listed('--numeric-owner')).toEqual(linesOf(`${id}/77`));
    },
  );

  test('hidden macOS metadata follows its file', async () => {
    const path = tarOf(
      ['a', 'b'].flatMap((name) => [{ name: `d/._${name}`, data: appleDouble }, { name: `d/${name}` }]),
    );
    await edit(path, rename('d/a', 'z'));
    await edit(path, remove('d/b'));
    expect(run('tar', ['-tf', path]).toString()).toBe('d/._z\nd/z\n');
  });

  test('a decomposed name is met by its composed twin, and stays as it is stored', async () => {
    const path = tarOf([{ name: 'cafe\u0301', data: 'old' }]);
    await edit(path, add([writeTempFile('caf\u00e9', 'new')]));
    expect((await extract(path)).tree).toEqual({ 'cafe\u0301': 'new' });
  });

  test('other hard links keep the contents of a replaced file', async () => {
    const path = linked();
    await edit(path, add([writeTempFile('a', 'new')]));
    expect(treeOf(path)).toEqual({ a: 'new', b: 'shared', c: 'shared' });
  });

  test('hard links follow a renamed file', async () => {
    const path = linked();
    await edit(path, rename('a', 'y'));
    await edit(path, rename('b', 'z'));
    expect(treeOf(path)).toEqual({ y: 'shared', z: 'shared', c: 'shared' });
  });

  test('hard links keep the contents of a deleted file', async () => {
    const path = linked();
    await edit(path, remove('a'));
    expect(treeOf(path)).toEqual({ b: 'shared', c: 'shared' });
  });

  test('an overridden copy stays hidden through a rename and a deletion', async () => {
    const path = tarOf([
      { name: 'a', data: 'old' },
      { name: 'b', data: 'old' },
      { name: 'a', data: 'new' },
      { name: 'b', data: 'new' },
    ]);
    await edit(path, rename('a', 'z'));
    await edit(path, remove('b'));
    expect(run('tar', ['-tf', path]).toString()).toBe('z\nz\n');
    expect(treeOf(path)).toEqual({ z: 'new' });
  });

  test.each([
    ['behind a script', (packed: Buffer) => Buffer.concat([Buffer.from('#!/bin/sh\nexit\n'), packed])],
    ['compressed twice', (packed: Buffer) => gzipSync(packed)],
  ])('one that is %s cannot be changed, as its wrapping would be lost', async (_how, wrap) => {
    const path = writeTempFile('a.tar.gz', wrap(gzipSync(craftTar([{ name: 'a' }]))));
    expect([await pathsOf(path), await using(path, async ({ editor }) => editor)]).toEqual([
      ['a'],
      undefined,
    ]);
  });

  test('tars that were joined keep both halves', async () => {
    const path = writeTempFile(
      'a.tar',
      Buffer.concat([craftTar([{ name: 'a' }]), craftTar([{ name: 'b' }, { name: 'c' }])]),
    );
    await edit(path, remove('b'));
    expect(treeOf(path)).toEqual({ a: '', c: '' });
  });
});

test('a 7z keeps the method of untouched entries', async () => {
  const path = packTree('a.7z', { a: seededBytes(5000) }, ['-m0=PPMd']);
  await edit(path, add([writeTempFile('b', 'b')]));
  expect(sevenZip(['l', '-slt', path, 'a']).toString()).toMatch(/Path = a\n[^]*Method = PPMD/);
  expect(Object.keys((await extract(path)).tree)).toEqual(['a', 'b']);
});
