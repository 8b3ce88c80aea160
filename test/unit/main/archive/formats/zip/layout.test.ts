import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { craftZip, fields, zipEnd, zipRecords } from '../../../../../support/craft';
import { extract, using } from '../../../../../support/engine';
import { seededBytes, writeTempFile, writeTree } from '../../../../../support/files';
import { packTree } from '../../../../../support/programs';

const JUNK = seededBytes(700, 1, 'noise');
const NOTHING = Buffer.alloc(0);
const unread = [{ code: 'unread-data', detail: '700' }];

function zipWith({ between = NOTHING, beforeDirectory = NOTHING, isStated = true }) {
  const first = zipRecords({ name: 'a', data: 'one', mode: 0o100755, descriptor: true }, 0);
  const second = zipRecords(
    { name: 'b', data: 'two', descriptor: true },
    first.local.length + between.length,
  );
  const body = Buffer.concat([first.local, between, second.local]);
  const directory = Buffer.concat([first.central, second.central]);
  const end = zipEnd(2, directory.length, body.length + (isStated ? beforeDirectory.length : 0));
  return writeTempFile('a.zip', Buffer.concat([body, beforeDirectory, directory, end]));
}

it.each([
  ['nothing', {}, []],
  ['bytes between its entries', { between: JUNK }, unread],
  ['bytes before its directory', { beforeDirectory: JUNK }, unread],
  [
    'bytes before its directory that the stated offset misses',
    { beforeDirectory: JUNK, isStated: false },
    unread,
  ],
  [
    'the signatures of an Android package',
    {
      beforeDirectory: Buffer.concat([
        fields([724, 8]),
        JUNK,
        fields([724, 8]),
        Buffer.from('APK Sig Block 42'),
      ]),
    },
    [],
  ],
])('reads a zip with %s by its directory', async (_, extras, notices) => {
  const path = zipWith(extras);
  expect(await extract(path)).toMatchObject({ failures: [], notices, tree: { a: 'one', b: 'two' } });
  expect(await using(path, async (archive) => (await archive.scan())[0].mode)).toBe(0o755);
});

it('takes a folder that states a size for a folder', async () => {
  const zip = craftZip([
    { name: 'slash/', stored: true, stated: { size: 68 } },
    { name: 'mode', mode: 0o040755, stated: { size: 4096 } },
  ]);
  const { failures, tree } = await extract(writeTempFile('a.zip', zip));
  expect({ failures, tree }).toEqual({ failures: [], tree: { slash: null, mode: null } });
});

it.each(['BZip2', 'LZMA', 'PPMd', 'Deflate64', 'xz'])('reads %s behind any stub', async (method) => {
  const tree = { a: seededBytes(9000).toString(), b: seededBytes(9000, 2).toString() };
  const zip = readFileSync(packTree('a.zip', tree, [`-mm=${method}`]));
  // 7-Zip gives up its own search after 8 MB.
  for (const stub of [Buffer.from('#!/bin/sh\nexit\n'), Buffer.from('MZ'.padEnd(9_000_000, '\0'))]) {
    expect(await extract(writeTempFile('setup.exe', Buffer.concat([stub, zip])))).toMatchObject({
      failures: [],
      tree,
    });
  }
});

it.each(['Deflate', 'BZip2', 'LZMA', 'PPMd'])(
  'an entry in %s that is stated to be empty, and is not, fails',
  async (method) => {
    const zip = readFileSync(
      packTree('a.zip', writeTree({ a: seededBytes(9000), empty: '' }), [`-mm=${method}`]),
    );
    const record = zip.indexOf('PK\x01\x02');
    for (const crcAndSize of [16, 24]) zip.writeUInt32LE(0, record + crcAndSize);
    const { failures, tree } = await extract(writeTempFile('a.zip', zip));
    expect([failures, tree]).toEqual([[{ code: 'wrong-size', path: 'a' }], { empty: '' }]);
  },
);
