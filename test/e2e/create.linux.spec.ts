import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, seededBytes, tempFolder, writeTree } from '../support/files';
import { packTree, run, sevenZip } from '../support/programs';
import { expect, test } from './support/app';

const PHOTOS = { 'photos/a.jpg': 'a', 'photos/2024/b.jpg': 'b' };

function unpack(path: string, password = '') {
  const folder = tempFolder();
  if (path.includes('.tar')) run('bsdtar', ['-xf', path, '-C', folder]);
  else sevenZip(['x', `-p${password}`, `-o${folder}`, path]);
  return readTree(folder);
}

test('files dropped on the window become a zip, which then opens', async ({ launch, folder }) => {
  writeTree({ ...PHOTOS, 'photos/.DS_Store': '' }, folder);
  const window = await launch();
  await window.drop([join(folder, 'photos')]);
  await expect(window.dialog.getByLabel('Name', { exact: true })).toHaveValue('photos');
  await expect(window.dialog).toContainText('2 files, 2 bytes');
  await window.checkScreen('create');
  await window.press('Enter');
  await expect(window.names).toHaveText(['2024', 'a.jpg']);
  await expect(window.jobs).toContainText('Created “photos.zip” with 2 files');
  expect(unpack(join(folder, 'photos.zip'))).toEqual(PHOTOS);
});

test('New Archive makes an encrypted, split 7z in a chosen folder, once the form is right', async ({
  launch,
  folder,
}) => {
  writeTree({ ...PHOTOS, 'noise.bin': seededBytes(150_000, 1, 'noise'), unwanted: '' }, folder);
  const target = tempFolder();
  const window = await launch();
  const field = (name: string) => window.dialog.getByLabel(name, { exact: true });
  await window.button('New Archive…').click();
  await window.button('Create').click();
  await expect(window.dialog.getByRole('alert')).toHaveText('Add at least one file or folder.');
  await window.checkScreen('create-empty');

  await window.willPick(join(folder, 'noise.bin'), join(folder, 'unwanted'));
  await window.button('Add Files…').click();
  await window.button('Remove “unwanted”').click();
  await expect(window.dialog.getByRole('listitem')).toHaveCount(1);
  await window.drop([join(folder, 'photos')], window.dialog.getByRole('list'));
  await expect(window.dialog.getByRole('listitem')).toHaveCount(2);
  await window.willPick(target);
  await field('Save in').click();
  await field('Name').fill('vault.7z');
  await field('Best').check();
  await field('Protect with a password').check();
  await field('Password').fill('sécret');
  await field('Repeat password').fill('secret');
  await field('Hide the names too').check();
  await field('Split into volumes').check();
  await field('Size of each volume in megabytes').fill('0.1');
  await window.button('Create').click();
  await expect(window.dialog.getByRole('alert')).toHaveText('The passwords do not match.');
  await window.checkScreen('create-options');

  await field('Repeat password').fill('sécret');
  await window.button('Create').click();
  await expect(window.jobs).toContainText('Created “vault.7z.001” with 3 files');
  expect(readdirSync(target)).toEqual(['vault.7z.001', 'vault.7z.002']);
  expect(Object.keys(unpack(join(target, 'vault.7z.001'), 'sécret'))).toHaveLength(3);
  expect(() => sevenZip(['l', '-pwrong', join(target, 'vault.7z.001')])).toThrow();
});

test('the form follows a typed extension, warns of what a format drops, and stands still at 700×450', async ({
  launch,
  folder,
}) => {
  writeTree({ ...PHOTOS, 'photos/Thumbs.db': 'clutter' }, folder);
  const window = await launch();
  // What is left of a 700×450 window under its menu bar.
  await window.resize(700, 420);
  await window.drop([join(folder, 'photos')]);
  const { dialog } = window;
  const field = (name: string) => dialog.getByLabel(name, { exact: true });
  const format = field('Format').locator(':checked');
  const layout = () =>
    dialog.evaluate((dialog) => {
      const { scrollHeight, clientHeight, scrollWidth, clientWidth } = dialog.querySelector('.dialog-body');
      const boxes = [dialog, ...dialog.querySelectorAll('input, select')].map((part) =>
        part.getBoundingClientRect().toJSON(),
      );
      return { boxes, isClipped: scrollHeight > clientHeight || scrollWidth > clientWidth };
    });
  await expect(dialog).toContainText('2 files, 2 bytes');
  await expect(dialog).toContainText('Opens everywhere.');
  const still = { ...(await layout()), isClipped: false };

  await field('Leave out system clutter').uncheck();
  await expect(dialog).toContainText('3 files, 9 bytes');
  await field('Protect with a password').check();
  await expect(dialog).toContainText('need an app to unlock it');
  await field('Password').fill('secret');
  await window.button('Create').click();
  await expect(dialog.getByRole('alert')).toHaveText('The passwords do not match.');
  expect(await layout()).toEqual(still);
  await field('Repeat password').fill('secret');

  await field('Name').fill('backup.tgz');
  await expect(format).toHaveText('Tar with gzip');
  await expect(dialog.getByRole('alert')).toContainText('anyone can read the archive');
  await expect(window.button('Create Without Password')).toBeVisible();
  await window.checkScreen('create-small-warning');
  expect(await layout()).toEqual(still);
  await field('Name').fill('backup.tariff');
  await expect(format).toHaveText('Zip');
  await field('Name').fill('backup.7z');
  await expect(format).toHaveText('7z');
  await field('Format').selectOption('Zip');
  await expect(field('Name')).toHaveValue('backup.zip');

  await field('Store').check();
  await field('Split into volumes').check();
  await field('Usual volume sizes').selectOption('CD');
  await expect(field('Size of each volume in megabytes')).toHaveValue('700');
  await window.checkScreen('create-small');
  expect(await layout()).toEqual(still);
  await window.button('Create').click();
  await expect(window.jobs).toContainText('Created “backup.zip” with 3 files');
  expect(Object.keys(unpack(join(folder, 'backup.zip'), 'secret'))).toHaveLength(3);
  expect(() => unpack(join(folder, 'backup.zip'), 'wrong')).toThrow();
});

test('replacing a split archive says how many files go', async ({ launch, folder }) => {
  const earlier = writeTree({ 'old.bin': seededBytes(25_000, 1, 'noise') });
  sevenZip(['a', '-v10k', join(folder, 'photos.zip'), 'old.bin'], { cwd: earlier });
  writeTree({ ...PHOTOS, 'photos.zip.2024': 'mine' }, folder);
  const window = await launch();
  await window.drop([join(folder, 'photos')]);
  await window.dialog.getByLabel('Split into volumes').check();
  await window.button('Create').click();
  await expect(window.dialog.last()).toContainText('Replacing removes 3 files');
  await window.checkScreen('create-replace-set');
  await window.button('Replace').click();
  await expect(window.jobs).toContainText('Created “photos.zip”');
  expect(readdirSync(folder)).toEqual(['photos', 'photos.zip', 'photos.zip.2024']);
});

test('one archive for each item asks before it replaces anything', async ({ launch, folder }) => {
  writeTree({ ...PHOTOS, 'notes.txt': 'n', 'notes.tar.zst': 'mine' }, folder);
  const window = await launch();
  await window.drop([join(folder, 'photos'), join(folder, 'notes.txt')]);
  await window.dialog.getByLabel('Format').selectOption('Tar with Zstandard');
  await window.dialog.getByLabel('Make one archive for each item').check();
  await window.resize(440, 480);
  await window.checkScreen('create-narrow');
  await window.button('Create').click();
  const question = window.page.getByRole('dialog', { name: '“notes.tar.zst” already exists' });
  await question.getByRole('button', { name: 'Cancel' }).click();
  await expect(question).toBeHidden();
  expect(readFileSync(join(folder, 'notes.tar.zst'), 'utf8')).toBe('mine');

  await window.button('Create').click();
  await window.button('Replace').click();
  await expect(window.jobs).toContainText('Created 2 archives');
  expect(unpack(join(folder, 'notes.tar.zst'))).toEqual({ 'notes.txt': 'n' });
  expect(unpack(join(folder, 'photos.tar.zst'))).toEqual(PHOTOS);
});

test('"Compress…" from a file manager shows only the dialog, and ends with the job', async ({
  launch,
  folder,
}) => {
  writeTree(PHOTOS, folder);
  const window = await launch(['--compress', '--', join(folder, 'photos')]);
  await expect(window.dialog.getByRole('listitem')).toContainText('photos');
  await window.checkScreen('create-window');
  await Promise.all([window.app.waitForEvent('close'), window.button('Create').click()]);
  expect(unpack(join(folder, 'photos.zip'))).toEqual(PHOTOS);
});

test('"Compress…" stays to tell what it left out', async ({ launch, folder }) => {
  run('mkfifo', [join(writeTree(PHOTOS, folder), 'photos/pipe')]);
  const window = await launch(['--compress', '--', join(folder, 'photos')]);
  await window.button('Create').click();
  await expect(window.jobs).toContainText('1 notice');
  await window.checkScreen('create-window-report');
  await window.button('Start Over').click();
  await expect(window.dialog.getByRole('listitem')).toContainText('photos');
});

test('Convert keeps the password, and warns before it drops it', async ({ launch }) => {
  const source = packTree('safe.zip', PHOTOS, ['-psecret']);
  const beside = (name: string) => join(source, '..', name);
  const window = await launch([source]);
  await window.menu('convert');
  await expect(window.dialog.getByLabel('Keep the same password')).toBeChecked();
  await window.checkScreen('convert');
  await window.button('Convert').click();
  await window.page
    .getByRole('dialog', { name: 'Password needed' })
    .getByLabel('Password', { exact: true })
    .fill('secret');
  await window.press('Enter');
  await expect(window.jobs).toContainText('Created “safe.7z”');
  expect(unpack(beside('safe.7z'), 'secret')).toEqual(PHOTOS);
  expect(() => unpack(beside('safe.7z'), 'wrong')).toThrow();

  await window.menu('convert');
  await window.dialog.getByLabel('Format').selectOption('Tar with gzip');
  await expect(window.dialog.getByRole('alert')).toContainText('anyone can read it');
  await window.checkScreen('convert-warning');
  expect(existsSync(beside('safe.tar.gz'))).toBe(false);
  await window.button('Convert Without Password').click();
  await expect(window.jobs).toContainText('Created “safe.tar.gz”');
  expect(unpack(beside('safe.tar.gz'))).toEqual(PHOTOS);
});

test('a read-only format has no edit commands, and offers to convert', async ({ launch, folder }) => {
  const window = await launch([packTree('disc.iso', PHOTOS)]);
  await window.row('a.jpg').click();
  await expect(window.button('Convert…')).toBeEnabled();
  for (const id of ['add-files', 'rename', 'delete']) expect(await window.menuItem(id)).toBeUndefined();

  await window.drop([join(writeTree({ 'new.txt': '' }, folder), 'new.txt')]);
  await expect(window.dialog).toContainText('“disc.iso” cannot be changed');
  await window.checkScreen('read-only');
  await window.dialog.getByRole('button', { name: 'Convert…' }).click();
  const copy = await window.nextWindow(() => window.button('Convert').click());
  await expect(copy.names).toHaveText(['2024', 'a.jpg']);
  await expect(copy.button('Add Files…')).toBeEnabled();
});
