import { appendFileSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { craftTar, craftZip } from '../support/craft';
import { readTree, writeTempFile } from '../support/files';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT } from './support/archives';

test('a file that is no archive says what it seems to be', async ({ launch }) => {
  const window = await launch([
    writeTempFile('download.zip', '<!DOCTYPE html><html><body>Sign in</body></html>'),
  ]);
  const alert = window.page.getByRole('alert');
  await expect(alert).toContainText('“download.zip” could not be opened');
  await expect(alert).toContainText('web page');
  await window.checkScreen('not-an-archive');
  await window.willPick(packTree('real.zip', PROJECT));
  await window.button('Open…').click();
  await expect(window.row('README.md')).toBeVisible();
});

test('a guessed encoding is shown as a guess, and another re-reads the names in place', async ({
  launch,
  folder,
}) => {
  const cp866 = (text: string) =>
    Buffer.from(
      [...text]
        .map((letter) => letter.charCodeAt(0))
        .map((code) => (code < 128 ? code : code - (code < 0x440 ? 0x390 : 0x360))),
    );
  const names = ['Документы/Годовой отчет.txt', 'Документы/Список покупок.txt'];
  const window = await launch([
    writeTempFile('old.zip', craftZip(names.map((name) => ({ name: cp866(name), data: 'x' })))),
  ]);
  const choose = async (name: string | RegExp) => {
    await window.button('Encoding').click();
    await window.page.getByRole('menuitemcheckbox', { name }).click();
  };
  await expect(window.page.getByText('CP866 is a guess')).toBeVisible();
  await window.button('Encoding').click();
  await expect(window.page.getByRole('menu')).toBeVisible();
  await window.checkScreen('encoding');
  await window.press('Escape');

  await choose(/KOI8-R/);
  await expect(window.page.getByText('Names are read as KOI8-R.')).toBeVisible();
  const misread = names.map((name) => new TextDecoder('koi8-r').decode(cp866(name)));
  await expect(window.crumbs.last()).toHaveText(misread[0].split('/')[0]);
  await window.extractTo(folder);
  await expect(window.jobs).toContainText('Extracted 2 files');
  expect(Object.keys(readTree(folder)).sort()).toEqual(misread.sort());

  await choose('Guess');
  await expect(window.names).toHaveText(['Годовой отчет.txt', 'Список покупок.txt']);
});

test('a damaged archive gives up its intact files and names the bad one', async ({ launch, folder }) => {
  const zip = craftZip([
    { name: 'good.txt', data: 'intact' },
    { name: 'bad.txt', data: 'altered', stated: { crc: 1 } },
  ]);
  const window = await launch([writeTempFile('cut.zip', zip.subarray(0, -30))]);
  await expect(window.page.getByRole('alert')).toContainText('This archive is damaged');
  await window.menu('test');
  await expect(window.jobs).toContainText('The test found errors; 1 file passed');
  await expect(window.jobs.getByRole('listitem').first()).toContainText(/bad\.txt.*checksum/);
  await window.checkScreen('damaged');
  await window.button('Dismiss').press('Enter');
  await expect(window.page.getByRole('grid')).toBeFocused();

  await window.extractTo(folder);
  await expect(window.jobs).toContainText('“cut.zip” was only partly extracted');
  expect(readTree(folder)).toEqual({ 'good.txt': 'intact' });
});

test('hostile names stay text, and what is left out is noticed', async ({ launch, folder }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const tar = craftTar([
    { name: markup },
    { name: 'photo\u202egpj.exe' },
    { name: 'two\nlines' },
    { name: 'way out', flag: '2', link: '../../outside' },
  ]);
  const window = await launch([writeTempFile('hostile.tar', tar)]);
  await expect(window.names).toHaveText([markup, 'photo\\u202egpj.exe', 'two\\nlines', 'way out']);
  await window.extractTo(folder);
  await expect(window.jobs.getByRole('listitem')).toContainText([/way out.*outside the destination/]);
  await window.checkScreen('notices');
  expect(readdirSync(folder)).not.toContain('way out');
});

test('an archive that changes while it is open is refused until it is reloaded', async ({
  launch,
  folder,
}) => {
  const archive = packTree('moving.zip', PROJECT);
  const window = await launch([archive]);
  await window.enter('docs');
  appendFileSync(archive, 'more');
  await window.extractTo(folder);
  await expect(window.jobs).toContainText('was changed or removed after it was opened');
  expect(readdirSync(folder)).toEqual([]);

  await window.row('chapter 2.txt').click();
  renameSync(packTree('moving.zip', { ...PROJECT, 'docs/added.txt': '' }), archive);
  await window.menu('reload');
  await expect(window.row('added.txt')).toBeVisible();
  await expect(window.selectedNames).toHaveText(['chapter 2.txt']);
  await window.extractTo(folder);
  await expect(window.jobs).toContainText('Extracted “chapter 2.txt”');
});

test('nested archives open like folders, down to a stated depth', async ({ launch, folder }) => {
  const logs = readFileSync(packTree('logs.tar.gz', { 'app/today.log': 'started' }));
  let deep = craftZip([{ name: 'end.txt' }]);
  for (let depth = 0; depth < 8; depth++) deep = craftZip([{ name: `${8 - depth}.zip`, data: deep }]);
  const window = await launch([
    packTree('backup.zip', { 'var/logs.tar.gz': logs, '0.zip': deep, 'fake.zip': 'text' }),
  ]);
  await window.enter('var', 'logs.tar.gz', 'app');
  await expect(window.crumbs).toHaveText(['backup.zip', 'var', 'logs.tar.gz', 'app']);
  await expect(window.page.getByRole('treeitem')).toHaveText(['backup.zip', 'var', 'logs.tar.gz', 'app']);
  await window.row('today.log').click();
  await window.checkScreen('nested');
  await window.extractTo(folder);
  await expect(window.jobs).toContainText('Extracted “today.log”');
  expect(readTree(folder)).toEqual({ 'today.log': 'started' });

  await window.crumbs.nth(1).click();
  await expect(window.selectedNames).toHaveText(['logs.tar.gz']);
  await window.press('Backspace');
  await window.row('fake.zip').dblclick();
  await expect(window.jobs).toContainText('“fake.zip” could not be opened');

  await window.enter(...Array.from({ length: 8 }, (_, depth) => `${depth}.zip`));
  await window.row('8.zip').dblclick();
  await expect(window.jobs).toContainText(/“8.zip” could not be opened.*8/);
});
