import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTree, seededBytes, tempFolder, writeTree } from '../support/files';
import { packTree, run, sevenZip } from '../support/programs';
import { succeeds } from './support/wine';

const FILES = {
  'src/naïve 日本.txt': 'one',
  'src/sub/large.txt': seededBytes(1_000_000).toString(),
  'src/empty': null,
};
const PASSWORD = 'pässwörd 密码';

/** What the Linux builds of other programs find in it. */
function contentsOf(archive: string, password = '') {
  const cwd = tempFolder();
  if (archive.endsWith('.7z')) sevenZip(['x', `-p${password}`, archive], { cwd });
  else run('bsdtar', ['-xf', archive, ...(password ? ['--passphrase', password] : [])], { cwd });
  return readTree(cwd);
}

test.each(['a.zip', 'a.7z', 'a.tar.xz', 'a.tar.zst'])('%s is created', async (name) => {
  const cwd = writeTree(FILES);
  await succeeds(['create', name, '.\\src'], { cwd });
  expect(contentsOf(join(cwd, name))).toEqual(FILES);
});

test.each(['a.zip', 'a.7z'])('%s takes a password outside the code page, and opens with it', async (name) => {
  const options = { cwd: writeTree(FILES), input: `${PASSWORD}\r\n` };
  await succeeds(['create', name, 'src', '--password-stdin'], options);
  expect(contentsOf(join(options.cwd, name), PASSWORD)).toEqual(FILES);
  await succeeds(['test', name, '--password-stdin'], options);
});

test('a zip is converted to a 7z', async () => {
  const output = join(tempFolder(), 'b.7z');
  await succeeds(['convert', packTree('a.zip', FILES), output]);
  expect(contentsOf(output)).toEqual(FILES);
});

test.each(['a.zip', 'a.7z', 'a.tar.gz'])('%s is edited, with wildcards and backslashes', async (name) => {
  const archive = packTree(name, { 'docs/old.txt': 'old', 'docs/gone.txt': 'gone' });
  const cwd = writeTree({ 'new/a.txt': 'a', 'new/b.md': 'b' });
  await succeeds(['add', archive, 'new\\*.txt', '--into', 'docs\\more'], { cwd });
  await succeeds(['rename', archive, 'docs\\old.txt', 'docs\\é.txt']);
  await succeeds(['delete', archive, 'docs\\gone.txt']);
  expect(contentsOf(archive)).toEqual({ 'docs/é.txt': 'old', 'docs/more/a.txt': 'a' });
});
