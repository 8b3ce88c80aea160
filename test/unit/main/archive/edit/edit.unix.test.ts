import fc from 'fast-check';
import {
  appendFileSync,
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import type { Entry } from '../../../../../src/main/archive/archive';
import type { Change } from '../../../../../src/main/archive/edit/change';
import { writableTypes } from '../../../../../src/shared/writing';
import { craftZip } from '../../../../support/craft';
import { codes, extract, rejection } from '../../../../support/engine';
import { readTree, seededBytes, tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { packTree, sevenZip } from '../../../../support/programs';
import {
  add,
  edit,
  entriesOf,
  move,
  pathsOf,
  remove,
  rename,
  unpackWithBsdtar,
  withPassword,
} from '../../../../support/writing';

const TREE = {
  'a.txt': 'a',
  'docs/b.txt': 'b',
  'docs/deep/c.txt': 'c',
  'docs2/d.txt': 'd',
  link: { link: 'a.txt' },
};
const FAMILIES = ['zip', '7z', 'tar.gz'] as const;
const treeOf = (path: string) => readTree(unpackWithBsdtar(path));

test.each(writableTypes)(
  'a %s takes each kind of change, and another program reads the result',
  async (type) => {
    const path = packTree(`a.${type}`, TREE);
    const input = writeTree({ 'new/é.txt': 'e', 'new/empty': null });
    await edit(path, add([join(input, 'new')], 'docs/deep'));
    await edit(path, rename('docs', 'manuál'));
    await edit(path, () => ({ kind: 'new-folder', folder: '', name: 'box' }));
    await edit(path, move('a.txt', 'box'));
    await edit(path, remove('docs2', 'manuál/b.txt'));
    expect(treeOf(path)).toEqual({
      'box/a.txt': 'a',
      'manuál/deep/c.txt': 'c',
      'manuál/deep/new/é.txt': 'e',
      'manuál/deep/new/empty': null,
      link: { link: 'a.txt' },
    });
    expect(readdirSync(dirname(path))).toEqual([`a.${type}`]);
  },
);

describe.each(FAMILIES)('%s', (type) => {
  const packed = (tree = TREE) => packTree(`a.${type}`, tree);

  test('any name can be renamed and deleted without touching its neighbours', () => {
    const name = fc.string({ unit: fc.constantFrom(...'ab*?[]@-!" é日_'), minLength: 1, maxLength: 4 });
    return fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(name, { minLength: 4, maxLength: 4 }),
        async ([first, second, third, fresh]) => {
          fc.pre(fresh.trim() !== '');
          const path = packed({ [`d/${first}`]: '1', [`d/${second}/x`]: '2', [`d/${third}`]: '3' });
          await edit(path, rename(`d/${second}`, fresh));
          await edit(path, remove(`d/${first}`));
          expect(treeOf(path)).toEqual({ [`d/${fresh}/x`]: '2', [`d/${third}`]: '3' });
        },
      ),
      { numRuns: 6, endOnFailure: true },
    );
  });

  test('a name that is stored decomposed, or holds a line break, is found', async () => {
    const path = packed({ 'cafe\u0301/x': '1', 'd/a\nb': '2', 'd/a_b': '33', 'd/c\nd': '4' });
    await edit(path, rename('caf\u00e9', 'bar'));
    await edit(path, remove('d/a\nb'));
    await edit(path, rename('d/c\nd', 'cd'));
    expect(treeOf(path)).toEqual({ 'bar/x': '1', 'd/a_b': '33', 'd/cd': '4' });
  });

  test.each([
    ['replace', { 'docs/b.txt': 'new' }],
    ['skip', { 'docs/b.txt': 'b' }],
    ['rename', { 'docs/b.txt': 'b', 'docs/b (2).txt': 'new' }],
  ] as const)('an added folder merges, and a taken name can be met with %s', async (choice, outcome) => {
    const path = packed();
    await edit(path, add([join(writeTree({ 'docs/b.txt': 'new', 'docs/e.txt': 'e' }), 'docs')], '', choice));
    expect(treeOf(path)).toEqual({ ...TREE, 'docs/e.txt': 'e', ...outcome });
  });

  test('an updated entry keeps its mode', async () => {
    const folder = writeTree({ 'bin/run': 'old' });
    chmodSync(join(folder, 'bin/run'), 0o755);
    const path = packTree(`a.${type}`, folder);
    await edit(path, (pick) => ({
      kind: 'update',
      entry: pick('bin/run'),
      file: writeTempFile('copy', 'new'),
    }));
    const copy = unpackWithBsdtar(path);
    expect([readTree(copy), statSync(join(copy, 'bin/run')).mode & 0o777]).toEqual([
      { 'bin/run': 'new' },
      0o755,
    ]);
  });

  test('it can be emptied and filled again', async () => {
    const path = packed();
    await edit(path, remove('a.txt', 'docs', 'docs2', 'link'));
    expect(await pathsOf(path)).toEqual([]);
    await edit(path, add([writeTempFile('again', 'x')]));
    expect(treeOf(path)).toEqual({ again: 'x' });
  });

  test('its mode and a link to it stay', async () => {
    const path = packed();
    const link = join(tempFolder(), `link.${type}`);
    symlinkSync(path, link);
    chmodSync(path, 0o600);
    await edit(link, remove('a.txt'));
    expect([lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([true, 0o600]);
    expect(await pathsOf(path)).not.toContain('a.txt');
  });
});

test.each([
  ['a.zip', ['-mem=AES256']],
  ['a.zip', ['-mem=ZipCrypto']],
  ['a.7z', []],
  ['a.7z', ['-mhe=on']],
])('%s %j stays encrypted, new files too', async (name, options) => {
  const path = packTree(name, { a: 'a', b: 'b', c: 'c' }, ['-psecret', ...options]);
  const open = withPassword('secret');
  await edit(path, add([writeTempFile('new', 'n'), writeTempFile('c', 'C')]), open);
  await edit(path, remove('a'), open);
  await edit(path, rename('b', 'z'), open);
  expect((await extract(path, open)).tree).toEqual({ c: 'C', new: 'n', z: 'b' });
  expect((await entriesOf(path, open)).map(({ encrypted }) => encrypted)).toEqual([true, true, true]);
  if (options.includes('-mhe=on'))
    expect(await rejection(entriesOf(path))).toMatchObject({ code: 'password-needed' });
});

test('a folder that is only implied stays when its last file leaves', async () => {
  const path = writeTempFile(
    'a.zip',
    craftZip([
      { name: 'one/a', data: 'a' },
      { name: 'two/b', data: 'b' },
    ]),
  );
  await edit(path, remove('one/a'));
  await edit(path, move('two/b', ''));
  expect(treeOf(path)).toEqual({ one: null, two: null, b: 'b' });
});

test('other hard links to the archive are said to keep the earlier version', async () => {
  const path = packTree('a.zip', TREE);
  linkSync(path, `${path}.twin`);
  expect(codes((await edit(path, remove('a.txt'))).notices)).toEqual(['hard-links-split']);
});

test.each(['zip', 'tar.gz'])('a replaced entry of a %s keeps its place', async (type) => {
  const path = packTree(`a.${type}`, { a: '1', b: '2', c: '3', d: '4' });
  const input = writeTree({ a: 'one', c: seededBytes(1_100_000), b2: 'new' });
  await edit(path, add([`${input}/.`]));
  await edit(path, (pick) => ({ kind: 'update', entry: pick('b'), file: writeTempFile('copy', 'two') }));
  expect((await entriesOf(path)).map((entry) => entry.path)).toEqual(['a', 'b', 'c', 'd', 'b2']);
  expect(treeOf(path)).toEqual({ ...readTree(input), b: 'two', d: '4' });
});

test('what an addition leaves out is counted', async () => {
  const path = packTree('a.zip', TREE);
  const input = writeTree({
    'docs/b.txt': 'new',
    'docs/.DS_Store': '',
    'docs/Thumbs.db': '',
    'docs/._real': 'r',
  });
  expect((await edit(path, add([join(input, 'docs')], '', 'skip'))).notices).toEqual([
    { code: 'clutter-left-out', detail: '2' },
    { code: 'taken-left-out', detail: '1' },
  ]);
  expect(treeOf(path)).toEqual({ ...TREE, 'docs/._real': 'r' });
});

describe.each(FAMILIES)('an entry of another %s', (type) => {
  const changes: Record<string, (entry: Entry) => Change> = {
    delete: (entry) => ({ kind: 'delete', picked: [entry] }),
    rename: (entry) => ({ kind: 'rename', picked: entry, folder: '', name: 'z' }),
    move: (entry) => ({ kind: 'move', picked: [entry], folder: 'docs' }),
    update: (entry) => ({ kind: 'update', entry, file: writeTempFile('copy', 'new') }),
  };

  test.each(Object.keys(changes))('is refused before any work: %s', async (kind) => {
    const path = packTree(`a.${type}`, TREE, type === 'tar.gz' ? [] : ['-psecret']);
    // The same file opened twice, so that nothing but its owner tells the entry apart.
    const foreign = (await entriesOf(path)).find((entry) => entry.path === 'a.txt');
    const folderBefore = statSync(dirname(path), { bigint: true }).mtimeNs;
    const ask = vi.fn();
    expect(await rejection(edit(path, () => changes[kind](foreign), { passwords: { ask } }))).toEqual({
      code: 'foreign-entry',
      path: 'a.txt',
    });
    expect(ask).not.toHaveBeenCalled();
    expect(statSync(dirname(path), { bigint: true }).mtimeNs).toBe(folderBefore);
  });
});

describe('a refused change leaves the archive as it was', () => {
  const zip = () => packTree('a.zip', TREE);
  const cut = () => writeTempFile('a.zip', readFileSync(zip()).subarray(0, -30));
  const hurt = () =>
    writeTempFile('a.zip', craftZip([{ name: 'a.txt' }, { name: 'bad', data: 'x', stated: { crc: 1 } }]));
  const twins = () => {
    const path = packTree('a.7z', { 'a.txt': '1', 'b.txt': '22' });
    sevenZip(['rn', path, 'b.txt', 'a.txt']);
    return path;
  };

  test.each([
    ['name-taken', zip, rename('a.txt', 'docs')],
    ['name-unusable', zip, rename('a.txt', '../x')],
    ['move-into-itself', zip, move('docs', 'docs/deep')],
    ['not-found', zip, add(['/no/such/file'])],
    ['read-only-archive', () => packTree('a.cpio', TREE), remove('a.txt')],
    ['password-needed', () => packTree('a.zip', TREE, ['-psecret']), remove('a.txt')],
    ['edit-damaged', cut, remove('a.txt')],
    ['edit-not-verified', hurt, remove('a.txt')],
    // 7-Zip would delete both entries of this name.
    ['edit-not-verified', twins, remove('a.txt')],
  ])('%s', async (code, make, change) => {
    const path = make();
    const before = readTree(dirname(path));
    expect(await rejection(edit(path, change))).toMatchObject({ code });
    expect(readTree(dirname(path))).toEqual(before);
  });

  test('archive-changed, even in the middle of the edit', async () => {
    const path = zip();
    const onConflict = () => (appendFileSync(path, 'theirs'), 'replace' as const);
    const change = () => ({
      kind: 'add' as const,
      folder: '',
      inputs: [writeTempFile('a.txt', 'new')],
      onConflict,
    });
    expect(await rejection(edit(path, change))).toMatchObject({ code: 'archive-changed' });
    expect(readFileSync(path, 'latin1')).toMatch(/theirs$/);
  });
});
