import { fstatSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { flushFolder } from '../../../../../src/main/archive/disk/flush';
import { castsDoubt } from '../../../../../src/shared/problem';
import { extract } from '../../../../support/engine';
import { packTree } from '../../../../support/programs';

vi.mock('../../../../../src/main/archive/disk/flush', { spy: true });

const archive = () => packTree('set.tar', { a: '1', 'sub/b': '2', dangling: { link: 'nowhere' } });

async function spyOnSync() {
  const handle = await open(import.meta.filename);
  await handle.close();
  return vi.spyOn(Object.getPrototypeOf(handle), 'sync');
}

afterEach(() => vi.restoreAllMocks());

it('flushes every file, every folder and the destination, but only on request', async () => {
  const flushed = [];
  (await spyOnSync()).mockImplementation(async function () {
    flushed.push(fstatSync(this.fd).ino);
  });
  await extract(archive(), { layout: 'here' });
  expect(flushed).toEqual([]);

  const { destination, notices } = await extract(archive(), { layout: 'here', flush: true });
  const inodes = ['set/a', 'set/sub/b'].map((path) => statSync(join(destination, path)).ino);
  expect([flushed.sort(), notices]).toEqual([inodes.sort(), []]);
  expect(vi.mocked(flushFolder).mock.calls.flat()).toEqual(
    ['.', 'set', 'set/sub'].map((path) => join(destination, path)),
  );
});

it('keeps the result, but in doubt, if the disk does not confirm it', async () => {
  (await spyOnSync()).mockRejectedValue(Object.assign(new Error(), { code: 'EIO' }));
  const { tree, notices } = await extract(archive(), { layout: 'here', flush: true });
  expect([tree['set/a'], notices.some(castsDoubt)]).toEqual(['1', true]);
});
