import { readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { checksumOf } from '../../../../../../../src/main/archive/create/content';
import { WriteJob } from '../../../../../../../src/main/archive/create/job';
import { faultInTar } from '../../../../../../../src/main/archive/formats/tar/write/read-back';
import { writeTree } from '../../../../../../support/files';
import { create } from '../../../../../../support/writing';

test('a tar passes only if it is whole and holds what was read', async () => {
  const tar = readFileSync((await create('tar', writeTree({ a: 'one', b: 'two' }))).path);
  const faultIn = (bytes: Buffer, files = 2) => {
    const job = new WriteJob('a.tar', { type: 'tar' }, {});
    job.written.set('a', checksumOf(Buffer.from('one'))).set('b', checksumOf(Buffer.from('two')));
    job.files = files;
    return faultInTar(Readable.from([bytes]), job);
  };
  expect(await faultIn(tar)).toBeUndefined();
  const changed = Buffer.from(tar.toString('latin1').replace('two', 'twO'), 'latin1');
  expect(await faultIn(changed)).toEqual({ code: 'contents-differ', path: 'b' });
  expect(await faultIn(tar, 3)).toEqual({ code: 'listing-differs' });
  expect(await faultIn(Buffer.concat([tar, Buffer.from('junk')]))).toEqual({ code: 'bad-header' });
  await expect(faultIn(tar.subarray(0, -1024))).rejects.toMatchObject({ problem: { code: 'truncated' } });
});
