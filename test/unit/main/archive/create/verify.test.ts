import { expect, test } from 'vitest';
import { checksumOf } from '../../../../../src/main/archive/create/content';
import { WriteJob } from '../../../../../src/main/archive/create/job';
import { verify } from '../../../../../src/main/archive/create/verify';
import { rejection } from '../../../../support/engine';
import { packTree } from '../../../../support/programs';

test.each(['zip', '7z', 'tar'] as const)(
  'a sound %s is refused unless it holds what was read',
  async (type) => {
    const path = packTree(`a.${type}`, { a: 'one', b: 'two' });
    const verifyAs = (contents: string) => {
      const job = new WriteJob(path, { type }, {});
      job.written.set('a', checksumOf(Buffer.from('one'))).set('b', checksumOf(Buffer.from(contents)));
      return verify(path, { code: 'not-verified', mismatch: () => undefined }, job);
    };
    await verifyAs('two');
    for (const other of ['one', 'twO', 'two!'])
      expect(await rejection(verifyAs(other))).toEqual({
        code: 'not-verified',
        cause: expect.objectContaining({ path: 'b' }),
      });
  },
);
