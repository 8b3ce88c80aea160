import { chmodSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { passOriginMark, zoneMarks } from '../../../../../src/main/archive/disk/origin-mark';
import { readTree, writeTree } from '../../../../support/files';

// Windows reaches a stream by the path "file:stream". Here that is an ordinary file beside it.
const ZONE = '[ZoneTransfer]\r\nZoneId=3\r\n';
const download = (mark: string) => join(writeTree({ 'a.zip': '', 'a.zip:Zone.Identifier': mark }), 'a.zip');

test('the zone reaches every file, without the address, and times and modes stay', async () => {
  const staged = writeTree({ 'a.exe': 'a', 'deep/b.txt': 'b', link: { link: 'a.exe' } });
  const readOnly = join(staged, 'a.exe');
  utimesSync(readOnly, 1000, 1000);
  chmodSync(readOnly, 0o444);

  await passOriginMark(download(`${ZONE}HostUrl=https://example.com/?token=1\r\n`), staged, zoneMarks);
  expect(statSync(readOnly)).toMatchObject({ mtimeMs: 1_000_000, mode: 0o100444 });
  expect(readTree(staged)).toEqual({
    'a.exe': 'a',
    'a.exe:Zone.Identifier': ZONE,
    'deep/b.txt': 'b',
    'deep/b.txt:Zone.Identifier': ZONE,
    link: { link: 'a.exe' },
  });
});

test('a nested archive passes on the mark that it was given', async () => {
  const nested = join(writeTree({ 'inner.zip': '' }), 'inner.zip');
  const staged = writeTree({ 'a.txt': 'a' });
  await passOriginMark(download(ZONE), nested, zoneMarks);
  await passOriginMark(nested, staged, zoneMarks);
  expect(readTree(staged)['a.txt:Zone.Identifier']).toBe(ZONE);
});

test('an archive without a mark gives none', async () => {
  const staged = writeTree({ 'a.txt': 'a' });
  await passOriginMark(join(writeTree({ 'a.zip': '' }), 'a.zip'), staged, zoneMarks);
  expect(readTree(staged)).toEqual({ 'a.txt': 'a' });
});

test('read-only items are writable while they are marked, and a failure is a notice', async () => {
  const folder = writeTree({ 'bin/run': '' });
  const items = [join(folder, 'bin/run'), join(folder, 'bin')];
  const modes = () => items.map((item) => statSync(item).mode & 0o777);
  for (const item of items) chmodSync(item, 0o555);
  let whileMarked;
  const write = () => {
    whileMarked = modes();
    throw new Error('Operation not supported');
  };
  expect(await passOriginMark('a.zip', folder, { read: () => '0083;', write })).toEqual([
    { code: 'not-marked' },
  ]);
  expect(whileMarked).toEqual([0o755, 0o755]);
  expect(modes()).toEqual([0o555, 0o555]);
});
