import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Tree } from '../../../../src/main/session-worker/tree';
import { TreeIndex } from '../../../../src/main/session-worker/tree-index';

let made = 0;
const file = (path, more = {}) => ({ index: made++, path, type: 'file', size: 1, encrypted: false, ...more });
const ascending = (column) => ({ column, descending: false });

function treeOf(entries) {
  const tree = new Tree();
  for (const entry of entries) tree.add(entry);
  const paths = (nodes) => Array.from(nodes, (node) => tree.item(node).path);
  return { tree, index: new TreeIndex(tree), paths };
}

async function sortedNames(names) {
  const { tree, index, paths } = treeOf(names.map((name) => file(name)));
  return paths(await index.children(tree.root, ascending('name')));
}

describe('the tree', () => {
  test('implies folders, and gives each the size and newest time of its contents', () => {
    const { tree } = treeOf([
      file('a/b/one', { size: 10, packedSize: 4, modified: 1000 }),
      file('a/two', { size: 5, packedSize: 3, modified: 2000 }),
      file('ab/three', { size: 7 }),
    ]);
    expect(tree.folderAt('a')).toMatchObject({ size: 15, packedSize: 7, modified: 2000, stated: undefined });
    expect(tree.folderAt('a/b')).toMatchObject({ size: 10, modified: 1000 });
    expect(tree.folderAt('ab')).toMatchObject({ size: 7, packedSize: undefined });
    expect(tree.root.size).toBe(22);
  });

  test("keeps a folder's stated time, whether it comes before or after the contents", () => {
    const folder = { path: 'a', type: 'directory', modified: 5 };
    const inside = file('a/x', { modified: 9 });
    expect(treeOf([folder, inside]).tree.folderAt('a').modified).toBe(5);
    expect(treeOf([inside, folder]).tree.folderAt('a').modified).toBe(5);
  });

  test('forgets a file that a later copy supersedes, and keeps true duplicates', async () => {
    const old = file('d/x', { size: 100 });
    const rest = [file('d/x', { size: 1, supersedes: old }), file('d/y'), file('d/y')];
    const { tree, index, paths } = treeOf([old, ...rest]);
    expect(paths(await index.children(tree.folderAt('d'), ascending('name')))).toEqual(['d/x', 'd/y', 'd/y']);
    expect([tree.files, tree.root.size]).toEqual([3, 3]);
    expect(tree.entriesUnder([tree.root.node])).toEqual(rest);
    expect(tree.item(tree.find('d/x'))).toBe(rest[0]);
  });
});

describe('natural order', () => {
  test.each([
    [['file 1', 'File 2', 'file 10', 'file 100']],
    [['a.txt', 'a 2.txt', 'a1.txt', 'ab.txt']],
    [['.hidden', '_first', '9', '10', 'apple', 'Éclair', 'egg', 'Zebra']],
    [['v1.2.9', 'v1.2.10', 'v1.10.0']],
    [['7', '08', '9', '99999999999999999999', '100000000000000000000']],
    [['ёж', 'ель', 'иск', 'йод']],
  ])('%j', async (names) => {
    expect(await sortedNames(names.toReversed())).toEqual(names);
  });

  test('agrees with Intl.Collator on letters and numbers', async () => {
    const { compare } = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
    const name = fc.string({ unit: fc.constantFrom(...'aAbéz0129'), minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(fc.array(name, { maxLength: 400, size: 'max' }), async (names) => {
        expect(await sortedNames(names)).toEqual(names.toSorted(compare));
      }),
    );
  });
});

describe('listings', () => {
  const entries = fc.array(
    fc.record({
      path: fc
        .array(fc.constantFrom('a', 'B', 'ab2', 'ab10'), { minLength: 1, maxLength: 3 })
        .map((parts) => parts.join('/')),
      type: fc.constantFrom('file', 'directory'),
      size: fc.option(
        fc.maxSafeNat().map((size) => Math.floor(size / 1000)),
        { nil: undefined },
      ),
      modified: fc.option(fc.integer(), { nil: undefined }),
    }),
    { maxLength: 150, size: 'max' },
  );
  const sorts = fc.record({ column: fc.constantFrom('name', 'size', 'modified'), descending: fc.boolean() });

  test('put folders first, and are the same before and after the index is prepared', async () => {
    await fc.assert(
      fc.asyncProperty(entries, sorts, async (entries, sort) => {
        const { tree, index } = treeOf(entries);
        const list = async () => [await index.children(tree.root, sort), await index.matches('b', sort)];
        const before = await list();
        await index.prepare(new AbortController().signal);
        expect(await list()).toEqual(before);

        const items = Array.from(before[1], (node) => tree.item(node));
        expect(items.length).toBe(tree.items.filter(({ path }) => /b[^/]*$/i.test(path)).length);
        const value = (item) => (sort.column === 'name' ? 0 : (item[sort.column] ?? -Number.MAX_VALUE));
        const expected = items.toSorted(
          (a, b) =>
            +(b.type === 'directory') - +(a.type === 'directory') ||
            (value(a) - value(b)) * (sort.descending ? -1 : 1),
        );
        expect(items.map(value)).toEqual(expected.map(value));
        expect(items.map(({ type }) => type)).toEqual(expected.map(({ type }) => type));
      }),
    );
  });

  test('match names only, without case or accents, and never across two names', async () => {
    const { index, paths } = treeOf([file('Résumé/old.txt'), file('ab'), file('cd'), file('x/RESUME.pdf')]);
    const matches = async (filter) => paths(await index.matches(filter, ascending('name')));
    expect(await matches('resume')).toEqual(['Résumé', 'x/RESUME.pdf']);
    expect(await matches('bc')).toEqual([]);
    expect(await matches('b/c')).toEqual([]);
  });

  test('match wildcards against whole names, and as plain characters too', async () => {
    const names = ['a.pdf', 'd/É.PDF', 'a.pdf.txt', 'why?.txt', 'whys'];
    const { index, paths } = treeOf(names.map((name) => file(name)));
    const matches = async (filter) => paths(await index.matches(filter, ascending('name')));
    expect(await matches('*.pdf')).toEqual(['a.pdf', 'd/É.PDF']);
    expect(await matches('e.*')).toEqual(['d/É.PDF']);
    expect(await matches('why?')).toEqual(['why?.txt', 'whys']);
    expect(await matches('?')).toEqual(['d', 'why?.txt']);
    expect(await matches('*')).toHaveLength(names.length + 1);
  });

  test('sort by type: no extension, then each extension by name, then links', async () => {
    const names = ['.profile', 'Vol. 2', 'z.c', 'a.txt', 'B.TXT', 'c.tar.txt'];
    const { tree, index, paths } = treeOf([
      file('a.a', { type: 'symlink' }),
      ...names.toReversed().map((name) => file(name)),
    ]);
    expect(paths(await index.children(tree.root, ascending('type')))).toEqual([...names, 'a.a']);
  });

  test('hold every file below a folder when flat', async () => {
    await fc.assert(
      fc.asyncProperty(entries, sorts, async (entries, sort) => {
        const { tree, index, paths } = treeOf([...entries, file('a/one')]);
        const below = entries.filter(({ type, path }) => type === 'file' && path.startsWith('a/'));
        expect(paths(await index.filesUnder(tree.folderAt('a'), sort)).sort()).toEqual(
          [...below.map(({ path }) => path), 'a/one'].sort(),
        );
      }),
    );
  });

  test('find names that were added after an earlier search', async () => {
    const { tree, index, paths } = treeOf(Array.from({ length: 9000 }, (_, at) => file(`n${at}`)));
    expect(paths(await index.matches('8999', ascending('name')))).toEqual(['n8999']);
    tree.add(file('late/8999'));
    expect(paths(await index.matches('8999', ascending('name')))).toEqual(['late/8999', 'n8999']);
  });
});
