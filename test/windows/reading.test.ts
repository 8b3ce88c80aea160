import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { craftZip } from '../support/craft';
import { craftCab, craftRar4Of, craftRar5 } from '../support/craft-stored';
import { readTree, seededBytes, tempFolder, writeTempFile } from '../support/files';
import { packTree } from '../support/programs';
import { succeeds, valise } from './support/wine';

const FILES = {
  'docs/naïve 日本.txt': 'one',
  'docs/deep/large.txt': seededBytes(3_000_000).toString(),
  top: '',
};
const PASSWORD = 'pässwörd 密码';

async function extracted(archive: string, args: string[] = [], input?: string) {
  const to = tempFolder();
  await succeeds(['extract', archive, '--to', to, ...args], { input });
  return readTree(to);
}

test.each(['a.zip', 'a.7z', 'a.tar.gz', 'a.tar.xz'])('%s is extracted', async (name) => {
  expect(await extracted(packTree(name, FILES))).toEqual(FILES);
});

test('a RAR is extracted', async () => {
  expect(await extracted(writeTempFile('a.rar', craftRar5(FILES)))).toEqual(FILES);
});

test('a 7z of 300 files passes 50 times in a row', async () => {
  const files = Array.from({ length: 300 }, (_, at) => [`in/${at}.txt`, seededBytes(40 * at, at + 1)]);
  const archive = packTree('many.7z', Object.fromEntries(files));
  for (let round = 0; round < 50; round++)
    expect((await succeeds(['test', archive])).stdout).toBe('OK: 300 files verified\n');
}, 1_200_000);

const CP866_NAME = Buffer.from('8fe0a8a2a5e22e747874', 'hex');
test.each([
  ['a.cab', craftCab([[CP866_NAME, Buffer.from('hello')]])],
  ['a.rar', craftRar4Of([{ name: CP866_NAME, data: Buffer.from('hello') }])],
])('the legacy names of %s do not pass through the system’s code page', async (name, bytes) => {
  expect(await extracted(writeTempFile(name, bytes), ['--encoding', 'CP866'])).toEqual({
    'Привет.txt': 'hello',
  });
});

test.each([
  ['a.7z', [`-p${PASSWORD}`, '-mhe'], PASSWORD],
  ['a.zip', ['-psesame', '-mem=ZipCrypto'], 'sesame'],
])('an encrypted %s opens with its password alone', async (name, options, password) => {
  const archive = packTree(name, FILES, options);
  expect(await extracted(archive, ['--password-stdin'], `${password}\r\n`)).toEqual(FILES);
  const { status, stderr } = await valise(['test', archive, '--password-stdin'], { input: 'guess\r\n' });
  expect(status).toBe(1);
  expect(stderr).toContain('The password is wrong.');
});

test.each(['a.zip', 'a.7z'])('damage in %s names its file and spares the others', async (name) => {
  const files = { a: 'a'.repeat(9000), b: 'MIDDLE'.repeat(9000), c: 'c'.repeat(9000) };
  const archive = packTree(name, files, ['-mx0']);
  const bytes = readFileSync(archive);
  bytes[bytes.indexOf('MIDDLE') + 100] ^= 1;
  writeFileSync(archive, bytes);

  const to = tempFolder();
  const { status, stderr } = await valise(['extract', archive, '--to', to]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^valise: b: [^\n]*\n$/);
  expect(readTree(to)).toEqual({ a: files.a, c: files.c });
});

test('names that Windows cannot hold are fitted, and links become files', async () => {
  const names = ['aux.txt', 'a:b', 'dot.', 'Same', 'same'];
  const entries = [
    ...names.map((name) => ({ name, data: name })),
    { name: 'link', data: 'Same', mode: 0o120777 },
  ];
  expect(await extracted(writeTempFile('a.zip', craftZip(entries)))).toEqual({
    '_aux.txt': 'aux.txt',
    a_b: 'a:b',
    dot_: 'dot.',
    Same: 'Same',
    'same (2)': 'same',
    link: 'Same',
  });
});

test('a path of more than 260 characters is extracted', async () => {
  const files = { [`${'folder/'.repeat(50)}end.txt`]: 'end' };
  expect(await extracted(packTree('a.zip', files))).toEqual(files);
});

test('a failed extraction leaves no new folder', async () => {
  const to = join(tempFolder(), 'new', 'deeper');
  const { status } = await valise(['extract', packTree('a.7z', { a: 'a' }, ['-psesame']), '--to', to]);
  expect(status).toBe(1);
  expect(existsSync(join(to, '..'))).toBe(false);
});

// Wine has no streams: "file:stream" is an ordinary file beside it, which does not move with the file.
test('the mark of the web is written for every file, read-only ones too', async () => {
  const mark = '[ZoneTransfer]\r\nZoneId=3\r\n';
  const archive = writeTempFile('a.zip', craftZip([{ name: 'app/run.exe', data: 'MZ', mode: 0o100555 }]));
  writeFileSync(`${archive}:Zone.Identifier`, `${mark}HostUrl=https://example.com/\r\n`);
  expect(await extracted(archive)).toEqual({ 'app/run.exe': 'MZ', 'app/run.exe:Zone.Identifier': mark });
});
