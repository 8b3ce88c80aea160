import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import {
  keepWorkFolder,
  makeWorkFolder,
  removeWorkFolder,
} from '../../../../../src/main/archive/disk/work-folder';
import { readTree, tempFolder, writeTree } from '../../../../support/files';

test('a kept work folder becomes visible, and is not removed', async () => {
  const parent = tempFolder();
  const folder = writeTree({ result: 'verified' }, await makeWorkFolder(parent));
  const kept = await keepWorkFolder(folder);
  await removeWorkFolder(folder);
  expect(readdirSync(parent)).toEqual([expect.stringMatching(/^valise-/)]);
  expect(readTree(kept)).toEqual({ result: 'verified' });
});

test('one that cannot even be renamed stays where it is', async () => {
  const parent = tempFolder();
  const folder = await makeWorkFolder(parent);
  writeFileSync(join(folder, 'result'), 'verified');
  writeTree({ [`${basename(folder).slice(1)}/in the way`]: '' }, parent);
  expect(await keepWorkFolder(folder)).toBe(folder);
  await removeWorkFolder(folder);
  expect(readTree(folder).result).toBe('verified');
});
