import { join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diskPath, diskPaths, entryPaths } from '../../../../src/main/cli/path-arguments';
import { writeTree } from '../../../support/files';
import { pretendPlatform } from '../../../support/platform';

const folder = writeTree({
  'src/a.txt': '',
  'src/B.TXT': '',
  'src/a.txt.bak': '',
  'src/[1] (2).md': '',
  'src/Makefile': '',
  'lib/a.txt': '',
  top: '',
});
const expand = (pattern: string) =>
  diskPaths(join(folder, pattern)).map((path) => relative(folder, path).replaceAll('\\', '/'));

test.each([
  ['src\\*.txt', ['src/B.TXT', 'src/a.txt']],
  ['src/?.txt.???', ['src/a.txt.bak']],
  ['*\\a.txt', ['lib/a.txt', 'src/a.txt']],
  ['*/M*.*', ['src/Makefile']],
  ['src\\[1] (*).md', ['src/[1] (2).md']],
  ['src/*.zip', ['src/*.zip']],
  ['missing/*', ['missing/*']],
])('on Windows, %s is expanded', (pattern, paths) => {
  pretendPlatform('win32');
  expect(expand(pattern)).toEqual(paths);
});

test('a name is matched by itself with any run of it left open', () => {
  pretendPlatform('win32');
  const names = fc.string({ unit: fc.constantFrom(...'aé😀$^+()[]{}-'), minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(names, fc.nat(8), fc.nat(8), (name, start, length) => {
      const parent = writeTree({ [name]: '' });
      const pattern = [...name].toSpliced(start, length, '*').join('');
      expect(diskPaths(join(parent, pattern))).toEqual([join(parent, name)]);
    }),
    { numRuns: 40 },
  );
});

test('where one path is needed, several matches are refused', () => {
  pretendPlatform('win32');
  expect(diskPath(join(folder, 't*'))).toBe(join(folder, 'top'));
  expect(() => diskPath(join(folder, '*'))).toThrow('several');
});

test('backslashes part the path of an entry on Windows, and may end a quoted folder', () => {
  pretendPlatform('win32');
  expect(entryPaths('src\\sub', ['a'])).toEqual(['a', 'src/sub']);
  expect(diskPath('C:\\My Files"')).toBe('C:\\My Files\\');
});

test('elsewhere, arguments are taken as they are', () => {
  pretendPlatform('linux');
  expect(diskPaths(join(folder, 'src/*'))).toEqual([join(folder, 'src/*')]);
  expect(entryPaths('a\\b')).toEqual(['a\\b']);
});
