import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { craftZip } from '../../../support/craft';
import { extract } from '../../../support/engine';
import { writeTempFile, writeTree } from '../../../support/files';
import { packTree, valise } from '../../../support/programs';
import { entriesOf, withPassword } from '../../../support/writing';

const TREE = { 'a.txt': 'a', 'docs/b.txt': 'b', 'docs/c.txt': 'c' };
const QUIET = { status: 0, stdout: '', stderr: '' };

test.each(['zip', '7z', 'tar.gz'])('a %s takes add, rename and delete', async (type) => {
  const path = packTree(`a.${type}`, TREE);
  const cwd = writeTree({ 'new/n.txt': 'n' });
  for (const [command, ...args] of [
    ['add', 'new', '--into', 'docs/not/there'],
    ['rename', 'docs/', 'papers/'],
    ['rename', './a.txt', 'papers/old/z.txt'],
    ['rename', 'papers/not/there/new/n.txt', 'papers/'],
    ['delete', 'papers/b.txt', 'papers/not'],
  ])
    expect(valise([command, path, ...args], { cwd })).toEqual(QUIET);
  expect((await extract(path)).tree).toEqual({
    'papers/c.txt': 'c',
    'papers/n.txt': 'n',
    'papers/old/z.txt': 'a',
  });
  expect(readdirSync(dirname(path))).toEqual([`a.${type}`]);
});

test.each([
  [[], { 'a (2).txt': 'new' }, 'the new item is named "a (2).txt"'],
  [['--on-conflict', 'skip'], {}, '1 file was skipped'],
  [['--on-conflict', 'replace'], { 'a.txt': 'new' }, '1 item of system clutter'],
])('add %j meets a taken name, and says what it did', async (options, outcome, said) => {
  const path = packTree('a.zip', TREE);
  const cwd = writeTree({ 'a.txt': 'new', 'Thumbs.db': '' });
  expect(valise(['add', path, '.', ...options], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(said),
  });
  expect((await extract(path)).tree).toEqual({ ...TREE, ...outcome });
});

test('add gives a file the password of the archive', async () => {
  const path = packTree('a.zip', { a: 'a' }, ['-psecret']);
  expect(valise(['add', path, writeTempFile('b', 'b'), '--password-stdin'], { input: 'secret' })).toEqual(
    QUIET,
  );
  expect(await entriesOf(path)).toMatchObject([{ encrypted: true }, { encrypted: true }]);
  expect((await extract(path, withPassword('secret'))).tree).toEqual({ a: 'a', b: 'b' });
});

test.each([
  ['delete a.txt typo', 1, 'typo: '],
  ['delete .', 1, '.: '],
  ['delete', 2, 'missing required argument'],
  ['rename a.txt docs', 1, 'with this name already'],
  ['rename a.txt ../a.txt', 1, 'A name cannot be'],
  ['rename docs docs/inner', 1, 'into itself'],
  ['rename twin other', 1, 'several entries'],
  ['add new --into a.txt/x', 1, 'a.txt: '],
  ['add new typo', 1, 'typo: It does not exist'],
])('"%s" exits with %i and changes nothing', (line, status, message) => {
  const bytes = craftZip([...Object.keys(TREE), 'twin', 'twin'].map((name) => ({ name, data: 'x' })));
  const path = writeTempFile('a.zip', bytes);
  const [command, ...args] = line.split(' ');
  expect(valise([command, path, ...args], { cwd: writeTree({ new: '' }) })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(path)).toEqual(bytes);
});

test('an archive that Valise only reads is said to be so', () => {
  expect(valise(['delete', packTree('a.cpio', TREE), 'a.txt'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cannot be changed'),
  });
});
