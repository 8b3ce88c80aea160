import { appendFileSync, mkdirSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { InputItem } from '../../../../../src/main/archive/create/items';
import { WriteJob } from '../../../../../src/main/archive/create/job';
import { Walk, walk } from '../../../../../src/main/archive/create/walk';
import { walkingSource } from '../../../../../src/main/archive/create/walking-source';
import { extract } from '../../../../support/engine';
import { readTree, seededBytes, writeTree } from '../../../../support/files';
import { create } from '../../../../support/writing';

const newJob = () => new WriteJob('a.tar', { type: 'tar' }, {});

test('items are fed before the walk ends, and are those of a finished walk', async () => {
  const folder = writeTree({ 'a/__MACOSX/kept/real': 'x', z: 'xy' });
  // The feeding catches up with the walk in here, and must not take the folders that are dropped afterwards.
  for (let index = 0; index < 300; index++)
    mkdirSync(join(folder, `b/__MACOSX/${index}`), { recursive: true });
  const job = newJob();
  const fed: InputItem[] = [];
  const totals = new Set<number | undefined>();
  await walkingSource(new Walk([`${folder}/.`], { own: [] }, job), job).feed(async (item) => {
    fed.push(item);
    totals.add(job.totalBytes);
  });
  expect(fed.map(({ path }) => path)).toEqual([
    'a',
    'a/__MACOSX',
    'a/__MACOSX/kept',
    'a/__MACOSX/kept/real',
    'b',
    'z',
  ]);
  expect(fed).toEqual((await walk([`${folder}/.`], { own: [] }, newJob())).items);
  expect([[...totals][0], job.totalBytes]).toEqual([undefined, 3]);
});

test.each(['tar.gz', 'tar.zst'] as const)(
  'a %s holds small files as they are when read, whatever the walk saw',
  async (type) => {
    const folder = writeTree({
      a: 'first',
      gone: 'g',
      grown: 'more',
      shrunk: 'less',
      z: seededBytes(9 << 20),
    });
    let hasChanged = false;
    const onProgress = () => {
      if (hasChanged) return;
      hasChanged = true;
      rmSync(join(folder, 'gone'));
      appendFileSync(join(folder, 'grown'), seededBytes(700));
      truncateSync(join(folder, 'shrunk'), 1);
    };
    const { path, failures } = await create(type, folder, { onProgress });
    expect(failures).toMatchObject([{ code: 'not-found', path: expect.stringMatching(/gone$/) }]);
    expect((await extract(path)).tree).toEqual(readTree(folder));
  },
);
