import { linkSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { extract } from '../../../../support/engine';
import { readTree, seededBytes, writeTempFile, writeTree } from '../../../../support/files';
import { packTree } from '../../../../support/programs';

const xarOf = (folder: string, options: string) =>
  packTree('a.xar', folder, ['--format', 'xar', '--options', options]);

test.each([
  'compression=gzip',
  'compression=bzip2',
  'compression=xz',
  'compression=lzma,checksum=md5',
  'compression=none',
])('a xar with %s keeps its names, links and hard links', async (options) => {
  const folder = writeTree({
    'docs/Größe 日本.txt': seededBytes(100_000),
    'docs/ <a> & "b"': 'marked up',
    'docs/up': { link: '../first' },
    first: 'shared',
    'empty.txt': '',
    nothing: null,
  });
  linkSync(join(folder, 'first'), join(folder, 'second'));
  const { tree, failures, destination } = await extract(xarOf(folder, options));
  expect(failures).toEqual([]);
  expect(tree).toEqual(readTree(folder));
  expect(statSync(join(destination, 'second')).nlink).toBe(2);
});

test('a changed byte of a stored file fails that file alone', async () => {
  const bytes = readFileSync(xarOf(writeTree({ bad: 'some words', good: 'others' }), 'compression=none'));
  bytes.write('S', bytes.indexOf('some words'));
  const { tree, failures } = await extract(writeTempFile('a.xar', bytes));
  expect(tree).toEqual({ good: 'others' });
  expect(failures).toEqual([{ code: 'bad-checksum', path: 'bad' }]);
});
