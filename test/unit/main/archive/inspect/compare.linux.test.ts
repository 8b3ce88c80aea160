import fc from 'fast-check';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compare, describeDifference } from '../../../../../src/main/archive/inspect/compare/compare';
import { archiveSide, folderSide } from '../../../../../src/main/archive/inspect/compare/sides';
import { craftTar, craftZip } from '../../../../support/craft';
import { codes, rejection, using } from '../../../../support/engine';
import { tempFolder, writeTempFile, writeTree } from '../../../../support/files';
import { packTree } from '../../../../support/programs';

const withSide = (path, use) =>
  /\.(zip|7z|tar|gz)$/.test(path)
    ? using(path, (archive) => use(archiveSide(archive)))
    : use(folderSide(path));

async function diff(first: string, second: string, options = {}) {
  const result = await withSide(first, (before) =>
    withSide(second, (after) => compare(before, after, options)),
  );
  return {
    ...result,
    lines: result.differences.map(describeDifference).map(({ change, path }) => `${change} ${path}`),
  };
}

const zipOf = (...entries) => writeTempFile('a.zip', craftZip(entries));

const BEFORE = {
  same: 'same',
  'dir/same size': 'abc',
  longer: 'a',
  gone: 'x',
  'was empty': null,
  link: { link: 'same' },
  kept: { link: 'same' },
  kind: 'file',
};
const AFTER = {
  same: 'same',
  'dir/same size': 'abd',
  longer: 'ab',
  'new/file': '',
  link: { link: 'longer' },
  kept: { link: 'same' },
  'kind/x': 'x',
};

it.each([
  ['a.zip', 'b.tar.gz'],
  ['a.7z', 'b.zip'],
  ['a.tar.gz', 'folder'],
  ['folder', 'b.7z'],
])('finds what was added, removed and changed between %s and %s', async (...names) => {
  const [first, second] = [BEFORE, AFTER].map((tree, at) =>
    names[at] === 'folder' ? writeTree(tree) : packTree(names[at], tree),
  );
  expect(await diff(first, second)).toMatchObject({
    lines: [
      'changed dir/same size',
      'removed gone',
      'removed kind',
      'added kind/x',
      'changed link',
      'changed longer',
      'added new/file',
      'removed was empty',
    ],
    identical: 2,
    failures: [],
  });
});

it('agrees with a plain comparison of random trees', async () => {
  const trees = fc.dictionary(
    fc.constantFrom('a', 'b', 'd/a', 'd/e/a', 'é'),
    fc.constantFrom('', 'x', 'y', 'xy'),
    { minKeys: 1 },
  );
  await fc.assert(
    fc.asyncProperty(trees, trees, async (before, after) => {
      const expected = Object.keys({ ...before, ...after })
        .sort()
        .filter((path) => before[path] !== after[path])
        .map((path) => `${path in before ? (path in after ? 'changed' : 'removed') : 'added'} ${path}`);
      const zip = zipOf(...Object.entries(before).map(([name, data]) => ({ name, data })));
      expect((await diff(zip, writeTree(after))).lines).toEqual(expected);
    }),
    { numRuns: 50 },
  );
});

it('is not fooled by equal sizes and checksums', async () => {
  // These two words have the same CRC-32.
  const [first, second] = ['plumless', 'buckeroo'].map((data) => zipOf({ name: 'f', data }));
  expect((await diff(first, second)).lines).toEqual(['changed f']);
});

it('takes hard links, appended copies and decomposed names for what they extract to', async () => {
  const tar = craftTar([
    { name: 'é', data: 'old' },
    { name: 'é', data: 'new' },
    { name: 'b', flag: '1', link: 'é' },
  ]);
  expect(await diff(writeTempFile('a.tar', tar), writeTree({ 'e\u0301': 'new', b: 'new' }))).toMatchObject({
    lines: [],
    identical: 2,
  });
});

it('notices a second entry of the same name', async () => {
  const entry = { name: 'f', data: 'x' };
  expect((await diff(zipOf(entry, { ...entry, data: 'y' }), zipOf(entry))).lines).toEqual(['removed f']);
});

it('reads a file on disk whose name is not UTF-8', async () => {
  const [first, second] = ['x', 'y'].map((data) => {
    const folder = tempFolder();
    writeFileSync(Buffer.from(`${folder}/\xe9`, 'latin1'), data);
    return folder;
  });
  expect(await diff(first, second)).toMatchObject({ lines: ['changed é'], failures: [] });
});

describe('top folders', () => {
  const inFolder = (name, tree) => {
    const folder = join(tempFolder(), name);
    mkdirSync(folder);
    return writeTree(tree, folder);
  };

  it('an archive of a folder lines up with that folder', async () => {
    const result = await diff(
      packTree('a.zip', { 'app/a': '1', 'app/app/b': '2' }),
      inFolder('app', { a: '1', 'app/b': '3' }),
    );
    expect([result.lines, codes(result.notices)]).toEqual([['changed app/b'], ['compared-inside']]);
  });

  it('and with a folder of that name into which it was extracted', async () => {
    const tree = { 'app/a': '1' };
    expect(await diff(packTree('a.zip', tree), inFolder('app', tree))).toMatchObject({
      lines: [],
      notices: [],
    });
  });

  it('others count, unless told not to', async () => {
    const [first, second] = [zipOf({ name: 'v1/a', data: '1' }), zipOf({ name: 'v2/a', data: '2' })];
    expect((await diff(first, second)).lines).toEqual(['removed v1/a', 'added v2/a']);
    expect((await diff(first, second, { ignoreTopFolders: true })).lines).toEqual(['changed a']);
    expect((await diff(first, writeTree({ a: '1' }), { ignoreTopFolders: true })).lines).toEqual([]);
  });
});

it('calls a damaged file neither same nor changed', async () => {
  const damaged = zipOf({ name: 'f', data: 'x', stated: { crc: 1 } });
  expect(await diff(damaged, writeTree({ f: 'x' }))).toMatchObject({
    lines: [],
    identical: 0,
    failures: [{ code: 'bad-checksum', path: `${damaged}/f` }],
  });
});

it('names the side that needs a password', async () => {
  const locked = packTree('b.zip', { f: 'x' }, ['-psecret']);
  expect(await rejection(diff(zipOf({ name: 'f', data: 'x' }), locked))).toMatchObject({
    code: 'password-needed',
    path: locked,
  });
});
