import fc from 'fast-check';
import iconv from 'iconv-lite';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { freeName } from '../../../../../src/main/archive/disk/free-name';
import { fitName } from '../../../../../src/main/archive/disk/name-rules';
import { WorkTree } from '../../../../../src/main/archive/extract/work-tree';
import { baseNameOf } from '../../../../../src/main/archive/formats/file-types';
import { cleanPath } from '../../../../../src/main/archive/reading/paths';
import { craftTar, craftZip } from '../../../../support/craft';
import { craftCab } from '../../../../support/craft-stored';
import { codes, extract, using } from '../../../../support/engine';
import { tempFolder, writeTempFile } from '../../../../support/files';

const zipOf = (...names) =>
  writeTempFile('a.zip', craftZip(names.map((name, index) => ({ name, data: `${index}` }))));

describe('legacy names', () => {
  // The second byte of 表 and ソ is that of a backslash.
  const names = ['資料/予定表.txt', '資料/ソフトの説明.txt'];
  const encoded = (name, separator) => iconv.encode(name.replaceAll('/', separator), 'cp932');

  it.each([
    ['zip', () => craftZip(names.map((name) => ({ name: encoded(name, '\\'), data: 'x' })))],
    ['tar.gz', () => gzipSync(craftTar(names.map((name) => ({ name: encoded(name, '/'), data: 'x' }))))],
    ['cab', () => craftCab(names.map((name) => [encoded(name, '\\'), Buffer.from('x')]))],
  ])('of a %s are decoded before they are split, and shown as a guess', async (_format, make) => {
    const result = await extract(writeTempFile('a', make()));
    expect(result.tree).toEqual(Object.fromEntries(names.map((name) => [name, 'x'])));
    expect(codes(result.notices)).toEqual(['guessed-encoding']);
  });

  it('are read again in place when the user chooses an encoding', () =>
    using(zipOf(iconv.encode('Отчет за март.txt', 'cp866'), 'stated é'), async (archive) => {
      const entries = await archive.scan();
      const paths = () => entries.map(({ path }) => path);
      await archive.readNamesAs('cp437');
      expect(paths()).toEqual([
        iconv.decode(iconv.encode('Отчет за март.txt', 'cp866'), 'cp437'),
        'stated é',
      ]);
      expect(archive.nameEncoding.guessed).toBe(false);
      await archive.readNamesAs(undefined);
      expect(paths()).toEqual(['Отчет за март.txt', 'stated é']);
    }));

  it('keep links to them working', async () => {
    const name = iconv.encode('Größe und Maße.txt', 'latin1');
    const tar = craftTar([
      { name, data: 'x' },
      { name: 'soft', flag: '2', link: name },
      { name: 'hard', flag: '1', link: name },
    ]);
    const { tree } = await extract(writeTempFile('a.tgz', gzipSync(tar)));
    expect(tree).toEqual({ 'Größe und Maße.txt': 'x', soft: { link: 'Größe und Maße.txt' }, hard: 'x' });
  });
});

it('makes paths relative and composes accents', async () => {
  const result = await extract(
    zipOf('/rooted', 'C:\\drive\\a', 'back\\slash', './dot//b', 'cafe\u0301', 'a:b'),
  );
  expect(Object.keys(result.tree).sort()).toEqual([
    'a:b',
    'back/slash',
    'café',
    'dot/b',
    'drive/a',
    'rooted',
  ]);
  expect(result.notices).toEqual([]);
});

it('keeps a backslash in a name that comes from Unix', async () => {
  const zip = craftZip([{ name: 'unit\\x2d.slice', mode: 0o100644 }]);
  expect((await extract(writeTempFile('a.zip', zip))).tree).toEqual({ 'unit\\x2d.slice': '' });
});

it('splits at backslashes in a zip that only claims to be from Unix', async () => {
  const zip = craftZip(['dir\\a', 'dir\\sub\\b'].map((name) => ({ name, mode: 0o100644 })));
  expect((await extract(writeTempFile('a.zip', zip))).tree).toEqual({ 'dir/a': '', 'dir/sub/b': '' });
});

it('keeps every entry whose name collides, with a notice', async () => {
  const result = await extract(zipOf('a.txt', 'a.txt', 'a (2).txt', 'x/y', 'x', 'é', 'e\u0301'));
  expect(result.tree).toEqual({
    'a.txt': '0',
    'a (2).txt': '1',
    'a (2) (2).txt': '2',
    'x/y': '3',
    'x (2)': '4',
    é: '5',
    'é (2)': '6',
  });
  expect(codes(result.notices)).toEqual(Array(4).fill('renamed-duplicate'));
});

it('keeps names that differ only in case apart where the disk does not', () => {
  const tree = new WorkTree(`${tempFolder()}/tree`, { ignoresCase: true, windowsNames: false }, '', []);
  expect(['README', 'readme', 'ReadMe'].map((path) => tree.claim({ path }).name)).toEqual([
    'README',
    'readme (2)',
    'ReadMe (3)',
  ]);
});

it('shortens names that are too long, keeping their extension and their difference', async () => {
  const result = await extract(zipOf(`${'語'.repeat(100)}1.txt`, `${'語'.repeat(100)}2.txt`));
  expect(Object.keys(result.tree)).toEqual([
    expect.stringMatching(/^語+~\w+\.txt$/),
    expect.stringMatching(/^語+~\w+\.txt$/),
  ]);
  expect(codes(result.notices)).toEqual(['renamed-to-fit', 'renamed-to-fit']);
});

it.each([
  ['CON', '_CON'],
  ['nul.txt', '_nul.txt'],
  ['console.txt', 'console.txt'],
  ['12:30 "a"?', '12_30 _a__'],
  ['..\\up', '.._up'],
  ['ends.', 'ends_'],
])('fits %s to a Windows disk as %s', (name, fitted) => {
  expect(fitName(name, false, { ignoresCase: true, windowsNames: true })).toBe(fitted);
});

it.each([
  ['photos.tar.gz', 'photos'],
  ['photos.ZIP', 'photos'],
  ['photos.7z.001', 'photos'],
  ['photos.part02.rar', 'photos'],
  ['photos.r00', 'photos'],
  ['app-1.2', 'app-1.2'],
  ['...zip', 'Archive'],
])('names the folder for %s "%s"', (name, base) => expect(baseNameOf(name)).toBe(base));

describe('for any name', () => {
  const piece = fc.constantFrom(
    '..',
    '.',
    '/',
    '//',
    '\\',
    'C:',
    'a',
    ' ',
    '\0',
    'é',
    '語'.repeat(50),
    'CON',
    '.txt',
  );
  const anyName = fc
    .array(fc.oneof(piece, fc.string({ unit: 'binary' })), { minLength: 1 })
    .map((parts) => parts.join(''));

  it('the clean path has no empty, dot or leading part', () =>
    fc.assert(
      fc.property(anyName, (name) => {
        const { path } = cleanPath(name);
        return path === '' || path.split('/').every((part) => !['', '.', '..'].includes(part));
      }),
    ));

  it('the fitted and the numbered name fit a disk', () =>
    fc.assert(
      fc.property(anyName, fc.boolean(), (name, windowsNames) => {
        const fitted = fitName(name, false, { ignoresCase: false, windowsNames });
        const numbered = freeName(fitted, false, (candidate) => candidate === fitted);
        return (
          numbered !== fitted &&
          [fitted, numbered].every((each) => Buffer.byteLength(each) <= 255 && !each.includes('\0'))
        );
      }),
    ));
});
