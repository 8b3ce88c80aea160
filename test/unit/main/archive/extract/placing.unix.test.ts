import { chmodSync, lstatSync, lutimesSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { appleDouble, craftZip } from '../../../../support/craft';
import { extract } from '../../../../support/engine';
import { writeTempFile, writeTree } from '../../../../support/files';
import { packTree } from '../../../../support/programs';

describe.each(['a.zip', 'a.tar.gz', 'a.7z'])('from %s', (name) => {
  it('restores times, modes, links and empty folders', async () => {
    const tree = {
      'top/run': 'x',
      'top/private': 'y',
      'top/locked/in': 'z',
      'top/empty': null,
      'top/link': { link: 'run' },
    };
    const folder = writeTree(tree);
    const modes = { 'top/run': 0o700, 'top/private': 0o400, 'top/locked': 0o500 };
    const timed = [...Object.keys(tree), 'top/locked', 'top'];
    for (const [path, mode] of Object.entries(modes)) chmodSync(join(folder, path), mode);
    for (const path of timed) lutimesSync(join(folder, path), 1_500_000_000, 1_500_000_000);

    const { destination, ...result } = await extract(packTree(name, folder));
    expect(result.tree).toEqual(tree);
    for (const [path, mode] of Object.entries(modes))
      expect(statSync(join(destination, path)).mode & 0o777).toBe(mode);
    for (const path of timed)
      expect(lstatSync(join(destination, path)).mtimeMs, path).toBe(1_500_000_000_000);
  });

  it.each([
    ['replace', { 'd/a.txt': 'new' }, 0],
    ['skip', { 'd/a.txt': 'old' }, 1],
    ['rename', { 'd/a.txt': 'old', 'd/a (2).txt': 'new' }, 0],
  ])('merges folders, asks once about a taken name, and does %s', async (choice, expected, leftOut) => {
    const asked = [];
    const result = await extract(packTree(name, { 'd/a.txt': 'new', 'd/b': 'b' }), {
      destination: writeTree({ 'd/a.txt': 'old', 'd/mine': 'm' }),
      onConflict: (conflict) => asked.push(conflict) && choice,
    });
    expect(result.tree).toEqual({ ...expected, 'd/b': 'b', 'd/mine': 'm' });
    expect(result).toMatchObject({ leftOut, files: 2 - leftOut });
    expect(asked).toMatchObject([
      { path: 'd/a.txt', existing: { size: 3 }, incoming: { size: 3, isFolder: false } },
    ]);
  });

  it('never swaps a folder for a file or a file for a folder', async () => {
    const destination = writeTree({ 'x/mine': 'm', y: 'mine' });
    const { tree } = await extract(packTree(name, { x: 'file', 'y/in': 'i' }), {
      destination,
      onConflict: () => 'replace',
    });
    expect(tree).toEqual({ 'x/mine': 'm', 'x (2)': 'file', y: 'mine', 'y (2)/in': 'i' });
  });

  it('does not give a renamed file the name of another that is arriving', async () => {
    const { tree } = await extract(packTree(name, { a: '1', 'a (2)': '2' }), {
      destination: writeTree({ a: 'mine' }),
    });
    expect(tree).toEqual({ a: 'mine', 'a (2)': '2', 'a (3)': '1' });
  });
});

it('replaces a file only with one that is verified', async () => {
  const zip = writeTempFile('a.zip', craftZip([{ name: 'a', data: 'bad', stated: { crc: 1 } }]));
  expect(
    (await extract(zip, { destination: writeTree({ a: 'mine' }), onConflict: () => 'replace' })).tree,
  ).toEqual({ a: 'mine' });
});

describe('"Extract here"', () => {
  it.each([
    ['one folder as it is', { 'top/a': '1' }, {}, { 'top/a': '1' }, 'top'],
    ['one file as it is', { 'a.txt': '1' }, {}, { 'a.txt': '1' }, 'a.txt'],
    ['several items in a folder', { a: '1', b: '2' }, {}, { 'set/a': '1', 'set/b': '2' }, 'set'],
    [
      'one folder beside __MACOSX',
      { 'top/a': '1', '__MACOSX/._top': appleDouble },
      {},
      { 'top/a': '1' },
      'top',
    ],
    [
      'one folder with its AppleDouble file',
      { 'top/a': '1', '._top': 'm' },
      {},
      { 'top/a': '1', 'top/._top': 'm' },
      'top',
    ],
    ['a folder beside its namesake', { 'top/a': '1' }, { 'top/a': 'mine' }, { 'top (2)/a': '1' }, 'top (2)'],
    [
      'a file beside its namesake',
      { 'a.tar.gz': '1' },
      { 'a.tar.gz': 'mine' },
      { 'a (2).tar.gz': '1' },
      'a (2).tar.gz',
    ],
    [
      'several items beside taken names',
      { a: '1', b: '2' },
      { set: 'f', 'set (2)/x': 'x' },
      { 'set (3)/a': '1', 'set (3)/b': '2' },
      'set (3)',
    ],
  ])('lands %s', async (_name, contents, existing, added, result) => {
    const { tree, results } = await extract(packTree('set.zip', contents), {
      destination: writeTree(existing),
      layout: 'here',
    });
    expect(tree).toEqual({ ...existing, ...added });
    expect(results.map((path) => basename(path))).toEqual([result]);
  });
});
