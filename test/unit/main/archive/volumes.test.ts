import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { problemOf } from '../../../../src/main/archive/errors';
import { findVolumes } from '../../../../src/main/archive/volumes';
import { craftRar4, craftRar4Volumes, craftRar5 } from '../../../support/craft-stored';
import { extract } from '../../../support/engine';
import { seededBytes, tempFolder, writeTree } from '../../../support/files';
import { packTree, run } from '../../../support/programs';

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

function cutUpTar() {
  const bytes = readFileSync(packTree('a.tar.xz', { data }));
  return writeTree(
    Object.fromEntries(
      [0, 1, 2].map((at) => [`a.tar.xz.00${at + 1}`, bytes.subarray(at * 70_000, (at + 1) * 70_000)]),
    ),
  );
}

describe.each([
  ['.z01', splitZip()],
  ['encrypted .z01', splitZip('-P', 'secret')],
  ['.7z.001', () => dirname(packTree('a.7z', { data }, ['-v64k']))],
  ['encrypted .zip.001', () => dirname(packTree('a.zip', { data }, ['-v64k', '-psecret']))],
  ['.tar.xz.001', cutUpTar],
  ['.partN.rar', rarSet(['a.part01.rar', 'a.part02.rar', 'a.part03.rar'], true)],
  ['.r00', rarSet(['a.rar', 'a.r00', 'a.r01'], false)],
])('a set of %s', (_name, make) => {
  const options = { passwords: { known: ['secret'] } };

  it('opens from any of its parts', async () => {
    const folder = make();
    const parts = readdirSync(folder).map((name) => join(folder, name));
    expect(parts).toHaveLength(3);
    expect(new Set(parts.map((part) => findVolumes(part).first)).size).toBe(1);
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
      expect(problems).toContainEqual(expect.objectContaining({ code: 'missing-volume', detail: missing }));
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
])('opens %s and %s each by itself when each is whole', async (first, second, pack) => {
  const folder = writeTree({ [first]: pack({ one: '1' }), [second]: pack({ two: '2' }) });
  expect(await extract(join(folder, first))).toMatchObject({ failures: [], tree: { one: '1' } });
  expect(await extract(join(folder, second))).toMatchObject({ failures: [], tree: { two: '2' } });
});
