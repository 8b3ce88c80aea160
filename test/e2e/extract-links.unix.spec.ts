import { join } from 'node:path';
import { craftTar } from '../support/craft';
import { readTree, writeTree } from '../support/files';
import { expect, test } from './support/app';

test('links that were left out get no tick, and can be kept after all', async ({ launch }) => {
  const tar = craftTar([
    { name: 'venv/pyvenv.cfg', data: 'home' },
    { name: 'venv/bin/python', flag: '2', link: '/usr/bin/python3' },
  ]);
  const folder = writeTree({ 'backup.tar': tar, 'venv/mine': 'mine' });
  const window = await launch([join(folder, 'backup.tar')]);
  await window.menu('extract-all');
  await expect(window.jobs.locator('[data-tone="warning"]')).toContainText(
    /“venv \(2\)”.*leaving out 1 item/,
  );
  await window.checkScreen('links-left-out');
  await window.button('Keep Them').click();
  await expect(window.jobs).toHaveText(/^Created 1 link/);
  expect(readTree(join(folder, 'venv (2)'))).toEqual({
    'pyvenv.cfg': 'home',
    'bin/python': { link: '/usr/bin/python3' },
  });
});
