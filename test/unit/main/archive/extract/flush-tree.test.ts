import { fstatSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { castsDoubt } from '../../../../../src/shared/problem';
import { extract } from '../../../../support/engine';
import { packTree } from '../../../../support/programs';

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
  const folders = process.platform === 'win32' ? [] : ['.', 'set', 'set/sub'];
  const expected = ['set/a', 'set/sub/b', ...folders].map((path) => statSync(join(destination, path)).ino);
  expect([flushed.sort(), notices]).toEqual([expected.sort(), []]);
});

it('keeps the result, but in doubt, if the disk does not confirm it', async () => {
  (await spyOnSync()).mockRejectedValue(Object.assign(new Error(), { code: 'EIO' }));
  const { tree, notices } = await extract(archive(), { layout: 'here', flush: true });
  expect([tree['set/a'], notices.some(castsDoubt)]).toEqual(['1', true]);
});
