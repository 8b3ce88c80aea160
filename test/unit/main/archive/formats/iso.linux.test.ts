import { chmodSync, linkSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codes, extract } from '../../../../support/engine';
import {
  readTree,
  seededBytes,
  tempFolder,
  writeTempFile,
  writeTree,
  type Tree,
} from '../../../../support/files';
import { run } from '../../../../support/programs';

const SECTOR = 2048;
const longName = `${'A long name, '.repeat(18)}ü.txt`;
const deep = 'a/b/c/d/e/f/g/h/i/j/k/l/m/n/o/p/q';

function imageOf(tree: Tree | string, before: string[] = [], after: string[] = []) {
  const path = join(tempFolder(), 'image.iso');
  const folder = typeof tree === 'string' ? tree : writeTree(tree);
  run('xorriso', [
    '-outdev',
    path,
    '-padding',
    '0',
    '-joliet',
    'on',
    ...before,
    '-map',
    folder,
    '/',
    ...after,
  ]);
  return path;
}

/** An image, and the directory record with this ISO 9660 name, to be changed in place. */
function dissect(tree: Tree) {
  const bytes = readFileSync(imageOf(tree));
  const record = (name: string) => {
    const start = bytes.indexOf(`${String.fromCharCode(name.length)}${name}`) - 32;
    return bytes.subarray(start, start + bytes.readUInt8(start));
  };
  return { bytes, record, extractChanged: () => extract(writeTempFile('image.iso', bytes)) };
}

test('Rock Ridge gives what Joliet loses: long names, links, modes and times', async () => {
  const folder = writeTree({
    [`docs/${longName}`]: 'long',
    'docs/up': { link: '../run.sh' },
    far: { link: `./docs/${'x'.repeat(250)}/${longName}` },
    'run.sh': 'echo',
    'empty.txt': '',
    nothing: null,
    ...Object.fromEntries(Array.from({ length: 80 }, (_, n) => [`many/file ${n}`, `${n}`])),
  });
  chmodSync(join(folder, 'run.sh'), 0o755);
  utimesSync(join(folder, 'run.sh'), 1e9, 1e9);
  linkSync(join(folder, 'run.sh'), join(folder, 'same.sh'));

  const { tree, failures, destination } = await extract(imageOf(folder, ['-hardlinks', 'on']));
  expect(failures).toEqual([]);
  expect(tree).toEqual(readTree(folder));
  const { mode, mtimeMs, nlink } = statSync(join(destination, 'run.sh'));
  expect([mode & 0o100, mtimeMs, nlink]).toEqual([0o100, 1e12, 2]);
});

test('folders that were moved for being too deep are put back', async () => {
  const tree = { [`${deep}/file`]: 'deep', top: 'top' };
  const image = imageOf(tree, ['-compliance', 'deep_paths_off', '-rr_reloc_dir', 'rr_moved']);
  expect(readFileSync(image).includes('RR_MOVED')).toBe(true);
  expect((await extract(image)).tree).toEqual(tree);
});

test('zisofs files are decompressed', async () => {
  const contents = Buffer.concat([seededBytes(70_000), Buffer.alloc(100_000), seededBytes(10)]);
  const image = imageOf({ packed: contents }, [], ['-set_filter_r', '--zisofs', '/', '--']);
  expect(readFileSync(image).includes(contents.subarray(0, 100))).toBe(false);
  expect((await extract(image)).tree).toEqual({ packed: contents.toString('latin1') });
});

test('an image without Rock Ridge is read by its Joliet names', async () => {
  const tree = { 'Größe/Read me.txt': 'text' };
  expect((await extract(imageOf(tree, ['-rockridge', 'off']))).tree).toEqual(tree);
});

test('a file in several extents is one file', async () => {
  const { record, extractChanged } = dissect({ part1: 'x'.repeat(SECTOR), part2: 'tail' });
  record('PART1.;1').writeUInt8(0x80, 25);
  record('PART2.;1').write('PART1', 33);
  expect((await extractChanged()).tree).toEqual({ part1: `${'x'.repeat(SECTOR)}tail` });
});

test('a folder that contains itself is damage, and the rest comes out', async () => {
  const { record, extractChanged } = dissect({ 'outer/inner/lost': 'lost', 'outer/kept': 'kept' });
  record('OUTER').copy(record('INNER'), 2, 2, 10);
  const { tree, failures } = await extractChanged();
  expect(tree).toEqual({ 'outer/inner': null, 'outer/kept': 'kept' });
  expect(failures).toEqual([{ code: 'damaged', path: 'outer/inner' }]);
});

test('a cut image gives its whole files and names the cut one', async () => {
  const { bytes } = dissect({ first: 'whole', second: 'y'.repeat(3 * SECTOR) });
  const cut = writeTempFile('cut.iso', bytes.subarray(0, bytes.indexOf('yyyy') + SECTOR));
  const { tree, failures } = await extract(cut);
  expect(tree).toEqual({ first: 'whole' });
  expect(failures).toContainEqual({ code: 'truncated', path: 'second' });
  expect(new Set(codes(failures))).toEqual(new Set(['truncated']));
});

test('a cut is noticed even where only padding is lost', async () => {
  const bytes = readFileSync(imageOf({ file: 'whole' }, ['-padding', 'included', '-padding', '300k']));
  const { tree, failures } = await extract(writeTempFile('cut.iso', bytes.subarray(0, -100_000)));
  expect([tree, codes(failures)]).toEqual([{ file: 'whole' }, ['truncated']]);
});
