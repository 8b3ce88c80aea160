import { gzipSync } from 'node:zlib';
import { craftTar } from '../support/craft';
import { seededBytes, writeTempFile } from '../support/files';
import { expect, test } from './support/app';

test('data that was not read is mentioned in a banner and in a job’s report', async ({ launch }) => {
  const archive = gzipSync(craftTar([{ name: 'notes.txt', data: 'notes' }]));
  const window = await launch([writeTempFile('a.tar.gz', Buffer.concat([archive, seededBytes(40_000)]))]);
  await expect(window.page.locator('.banner')).toContainText('did not read 40 kB');
  await window.menu('test');
  await expect(window.jobs).toContainText('did not read 40 kB');
  await window.checkScreen('extra-data');
});
