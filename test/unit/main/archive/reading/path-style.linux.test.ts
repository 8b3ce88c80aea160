import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { selectEntries } from '../../../../../src/main/archive/select';
import { appleDouble, craftTar, craftZip } from '../../../../support/craft';
import { extract, using } from '../../../../support/engine';
import { writeTempFile, writeTree } from '../../../../support/files';
import { packTree, valise } from '../../../../support/programs';

const [APART, COMPOSED] = ['cafe\u0301', 'caf\u00e9'];
const filesOf = (...names: string[]) => names.map((name) => ({ name, data: 'x' }));
const tar = (entries) => writeTempFile('a.tar', craftTar(entries));
const tarGz = (entries) => writeTempFile('a.tar.gz', gzipSync(craftTar(entries)));
const zip = (entries) => writeTempFile('a.zip', craftZip(entries));

describe.each([
  ['tar', tar],
  ['tar.gz', tarGz],
])('accents in a %s', (_name, pack) => {
  const site = [{ name: 'link', flag: '2', link: `${APART}/a` }, ...filesOf(`${APART}/a`)];

  it('stay as stored, in names and link targets', async () => {
    const { tree, notices } = await extract(pack([...site, ...filesOf(`${COMPOSED}/a`)]));
    expect(tree).toEqual({ [`${APART}/a`]: 'x', [`${COMPOSED}/a`]: 'x', link: { link: `${APART}/a` } });
    expect(notices).toEqual([]);
  });

  it.each([
    ['a sidecar', [...site, { name: '._link', data: appleDouble }]],
    [
      'an attribute',
      [...site, { name: 'x', flag: 'x', data: '34 SCHILY.xattr.com.apple.tag=red\n' }, site[0]],
    ],
  ])('are composed after %s from macOS, however late', async (_sign, entries) => {
    const { tree } = await extract(pack(entries));
    expect(tree).toEqual({ [`${COMPOSED}/a`]: 'x', link: { link: `${COMPOSED}/a` } });
  });

  it.each([APART, COMPOSED])('match %j when selecting and comparing', async (typed) => {
    const entries = await using(pack(site), (archive) => archive.scan());
    expect(selectEntries(entries, [typed]).entries.map(({ path }) => path)).toEqual([`${APART}/a`]);
    const folder = writeTree({ [`${typed}/a`]: 'x', link: { link: `${typed}/a` } });
    expect(valise(['diff', pack(site), folder])).toMatchObject({ status: 0, stdout: '' });
  });
});

describe.each([
  ['tar', tar],
  ['tar.gz', tarGz],
  ['zip from Unix', (entries) => zip(entries.map((entry) => ({ ...entry, mode: 0o100644 })))],
])('in a %s', (_name, pack) => {
  it('backslashes are folders where the whole archive has them', async () => {
    const { tree } = await extract(
      pack([...filesOf('read.me', 'p\\a', '.\\p\\src\\b'), { name: 'p\\none\\' }]),
    );
    expect(tree).toEqual({ 'read.me': 'x', 'p/a': 'x', 'p/src/b': 'x', 'p/none': null });
  });

  it.each([[['p\\a', 'q\\b']], [['p\\q\\a']]])('backslashes are folders in %j', async (names) => {
    const { tree } = await extract(pack(filesOf(...names)));
    expect(Object.keys(tree)).toEqual(names.map((name) => name.replaceAll('\\', '/')));
  });

  it.each([[['a\\b']], [['p\\a', 'p\\b', 'q/c']], [['dev\\x2da.mount', 'dev\\x2db.mount']]])(
    'backslashes stay in %j',
    async (names) => {
      const entries = await using(pack(filesOf(...names)), (archive) => archive.scan());
      expect(entries.map(({ path }) => path)).toEqual(names);
    },
  );

  it('an empty entry with children is a folder', async () => {
    const path = pack([
      { name: 'addon' },
      { name: 'empty' },
      ...filesOf('addon/lib/x.js'),
      { name: 'addon/lib' },
    ]);
    const { tree, notices } = await extract(path);
    expect([tree, notices]).toEqual([{ 'addon/lib/x.js': 'x', empty: '' }, []]);
    const entries = await using(path, (archive) => archive.scan());
    expect(entries.map(({ type }) => type)).toEqual(['directory', 'file', 'file', 'directory']);
  });
});

it('backslashes are folders in a 7z that has them throughout', async () => {
  const path = packTree('a.7z', { 'p\\a': 'x', 'p\\src\\b': 'x' });
  expect((await extract(path)).tree).toEqual({ 'p/a': 'x', 'p/src/b': 'x' });
});

it.each([
  [['add', 'c', '--into', 'p'], { 'p/a': 'x', 'p/b': 'x', 'p/c': 'new' }],
  [['add', 'a', '--into', 'p', '--on-conflict', 'replace'], { 'p/a': 'new', 'p/b': 'x' }],
  [['rename', 'p/a', 'p/z'], { 'p/z': 'x', 'p/b': 'x' }],
  [['delete', 'p/a'], { 'p/b': 'x' }],
])('a tar with backslashes keeps its folders through %j', async ([command, ...args], expected) => {
  const path = tar(filesOf('p\\a', 'p\\b'));
  const cwd = writeTree({ a: 'new', c: 'new' });
  expect(valise([command, path, ...args], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect((await extract(path)).tree).toEqual(expected);
});
