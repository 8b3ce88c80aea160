import { appendFileSync, copyFileSync } from 'node:fs';
import { dirname } from 'node:path';
import iconv from 'iconv-lite';
import { craftZip, withZipComment } from '../support/craft';
import { writeTempFile } from '../support/files';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT } from './support/archives';

test('a success fades, but not from under the pointer', async ({ launch }) => {
  const window = await launch([packTree('project.zip', PROJECT)]);
  await window.rows.first().waitFor();
  await window.fadeMessagesAfter('1000s');
  await window.menu('test');
  await window.jobs.getByText('No errors found').hover();
  await window.fadeMessagesAfter('0s');
  expect(await window.jobs.evaluate((jobs) => jobs.getAnimations({ subtree: true }).length)).toBe(0);
  await window.row('README.md').hover();
  await expect(window.jobs).toBeEmpty();
});

test('an error shows once, offers its remedy, and goes with its cause', async ({ launch }) => {
  const archive = packTree('project.zip', PROJECT);
  const window = await launch([archive]);
  await window.rows.first().waitFor();
  await window.resize(700, 450);
  appendFileSync(archive, '\0');
  const { value } = await window.request('window:start');
  for (let attempt = 0; attempt < 3; attempt++)
    await window.request('extract:test', { entries: [value.archive.summary.root] });
  await expect(window.jobs.getByRole('alert')).toHaveCount(1);
  await window.checkScreen('remedy');
  await window.button('Reload').click();
  await expect(window.jobs).toBeEmpty();
});

test('banners and a long report leave rows to work with in a short window', async ({ launch }) => {
  const comment = 'Scanned in the spring.\r\nAsk before passing it on.';
  const names = Array.from({ length: 8 }, (_, at) => iconv.encode(`Отчёт за квартал ${at}.txt`, 'cp866'));
  const zip = withZipComment(
    craftZip(names.map((name) => ({ name, data: 'text', stated: { crc: 1 } }))),
    comment,
  );
  const window = await launch([writeTempFile('scans.zip', Buffer.concat([zip, Buffer.alloc(40_000, 'x')]))]);
  await window.rows.first().waitFor();
  // What is left of a 700×450 window under its menu bar.
  await window.resize(700, 420);
  await expect(window.page.locator('.banner')).toHaveCount(3);
  await window.menu('test');
  await expect(window.jobs.getByRole('listitem')).toHaveCount(names.length);
  await window.checkScreen('crowded');
  const wholly = { ratio: 1 };
  await expect(window.rows.nth(2)).toBeInViewport(wholly);
  await expect(window.button('Dismiss')).toBeInViewport(wholly);
  await expect(window.status).toBeInViewport(wholly);
  await window.button('Hide the comment').click();
  await expect(window.page.locator('.banner')).toHaveCount(2);
});

test('Open Recent lists archives, tells namesakes apart, and can be cleared', async ({ launch, folder }) => {
  const first = packTree('R&D.zip', { 'first.txt': '' });
  const second = `${folder}/R&D.zip`;
  copyFileSync(packTree('other.zip', { 'second.txt': '' }), second);
  const window = await launch([first]);
  const native = await window.app.browserWindow(window.page);
  const labels = () =>
    native.evaluate(({ shownMenu }) =>
      shownMenu?.getMenuItemById('open-recent').submenu.items.map(({ label }) => label),
    );
  const choose = (index: number) =>
    native.evaluate(
      ({ shownMenu }, index) => void shownMenu.getMenuItemById('open-recent').submenu.items.at(index).click(),
      index,
    );
  await poll(labels).toEqual(['R&&D.zip', '', 'Clear Menu']);

  await window.menu('close-archive');
  await window.willPick(second);
  await window.button('Open…').click();
  await poll(labels).toEqual([`R&&D.zip – ${folder}`, `R&&D.zip – ${dirname(first)}`, '', 'Clear Menu']);
  await window.menu('close-archive');
  await expect(window.button('Open…')).toBeVisible();
  await choose(1);
  await expect(window.names).toHaveText(['first.txt']);

  await window.menu('close-archive');
  const recent = window.page.getByRole('region', { name: 'Recent archives' });
  await expect(recent).toBeVisible();
  await choose(-1);
  await expect(recent).toBeHidden();
  expect((await window.menuItem('open-recent')).enabled).toBe(false);
});
