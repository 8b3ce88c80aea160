import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { craftZip } from '../support/craft';
import { expect, quitAnyway, test } from './support/desktop';

test('a double-click opens a document at once, and a program only after a warning', async ({
  launch,
  folder,
}) => {
  writeFileSync(
    join(folder, 'a.zip'),
    craftZip([
      { name: 'notes.txt', data: 'notes', mode: 0o100555 },
      { name: 'photo.jpg', data: '#!/bin/sh\n', mode: 0o100755 },
      { name: 'link', data: '../notes.txt', mode: 0o120777 },
    ]),
  );
  const window = await launch(['a.zip']);
  const opened = async () => (await window.native()).opened;
  const openedNames = async () => (await opened()).map((path) => basename(path));

  await window.row('notes.txt').dblclick();
  await expect.poll(openedNames).toEqual(['notes.txt']);
  const [notes] = await opened();
  expect(readFileSync(notes, 'utf8')).toBe('notes');
  expect(statSync(notes).mode & 0o711).toBe(0o600);
  expect(statSync(join(notes, '../..')).mode & 0o777).toBe(0o700);

  await window.row('photo.jpg').dblclick();
  await expect(window.dialog).toContainText('“photo.jpg” is a program or script');
  await window.checkScreen('program-warning');
  await window.press('Enter');
  await expect(window.dialog).toHaveCount(0);
  await window.row('link').dblclick();
  await expect(window.jobs).toContainText('“link” links to something outside this archive');
  expect(await openedNames()).toEqual(['notes.txt']);

  await window.row('photo.jpg').dblclick();
  await window.button('Open Anyway').click();
  await expect.poll(openedNames).toEqual(['notes.txt', 'photo.jpg']);
});

test('an opened file outlives the app, since its editor may not have started yet', async ({
  launch,
  pack,
  staged,
}) => {
  const window = await launch([pack('a.zip', { 'secret.txt': 'secret' }, ['-psesame'])]);
  await window.row('secret.txt').dblclick();
  await window.dialog.getByLabel('Password', { exact: true }).fill('sesame');
  await window.press('Enter');
  await expect.poll(async () => (await window.native()).opened).toHaveLength(1);
  await quitAnyway(window);
  expect(staged()).toEqual(['secret.txt']);
});
