import { expect, test } from 'vitest';
import { checksumOf } from '../../../../../../../src/main/archive/create/content';
import { WriteJob } from '../../../../../../../src/main/archive/create/job';
import { faultInRun } from '../../../../../../../src/main/archive/formats/zip/write/check-written';
import { ZipReadBack } from '../../../../../../../src/main/archive/formats/zip/write/read-back';
import { freshBuffer } from '../../../../../../../src/main/archive/io/buffers';
import { Source } from '../../../../../../../src/main/archive/io/source';
import { seededBytes, writeTree } from '../../../../../../support/files';
import { create } from '../../../../../../support/writing';

test.each([
  ['stored', seededBytes(2000, 1, 'noise'), 0],
  ['deflated', Buffer.alloc(2000), 8],
])('a %s file counts as read back only if its data and its record are right', async (_, contents, method) => {
  const { path } = await create('zip', writeTree({ a: contents }));
  const source = new Source([path]);
  const [file] = source.volumes;
  const entry = {
    path: 'a',
    offset: 0,
    method,
    packedSize: source.read(18, 4).readUInt32LE(),
    ...checksumOf(contents),
  };
  const faultOf = (change: object) =>
    faultInRun({ file, entries: [{ ...entry, ...change }] }, freshBuffer, freshBuffer);
  expect(faultOf({})).toBeUndefined();
  for (const change of [{ crc32: 1 }, { size: 2001 }, { packedSize: entry.packedSize - 2 }])
    expect(faultOf(change)).toEqual({ code: 'contents-differ', path: 'a' });
  source.close();

  const confirmed = async (change: object) => {
    const [readBack, job] = [new ZipReadBack(), new WriteJob(path, { type: 'zip' }, {})];
    readBack.noteChecked({ file, entries: [{ ...entry, ...change }] }, undefined);
    await readBack.confirm(path, job);
    return [...job.filesReadBack];
  };
  expect(await confirmed({})).toEqual(['a']);
  for (const change of [{ offset: 1 }, { crc32: 1 }, { method: 8 - method }])
    expect(await confirmed(change)).toEqual([]);
});
