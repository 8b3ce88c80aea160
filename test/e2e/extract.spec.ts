import { existsSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { craftZip } from '../support/craft';
import { readTree, tempFolder, writeTempFile, writeTree } from '../support/files';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT, slowTarGz } from './support/archives';

for (const extension of ['zip', 'tar.gz', '7z']) {
  test(`${extension}: what is selected, and then everything, lands on disk`, async ({ launch, folder }) => {
    const archive = packTree(`project.${extension}`, PROJECT);
    const window = await launch([archive]);
    await window.enter('docs');
    await window.row('old').click();
    await window.row('chapter 2.txt').click({ modifiers: ['ControlOrMeta'] });
    await window.extractTo(folder);
    await expect(window.jobs).toContainText('Extracted 2 files');
    expect(readTree(folder)).toEqual({
      'chapter 2.txt': PROJECT['docs/chapter 2.txt'],
      'old/notes.txt': PROJECT['docs/old/notes.txt'],
    });

    const beside = `“${basename(dirname(archive))}”`;
    await expect(window.button(`Extract 2 Items to ${beside}`)).toBeVisible();
    await window.row('old').click({ modifiers: ['ControlOrMeta'] });
    await window.row('chapter 2.txt').click({ modifiers: ['ControlOrMeta'] });
    await window.button(`Extract All to ${beside}`).dblclick();
    await expect(window.jobs).toContainText(`Extracted 7 files to “project” in ${beside}`);
    const result = join(dirname(archive), 'project');
    expect(readTree(result)).toEqual(PROJECT);
    await window.button('Show in Folder').click();
    await poll(async () => (await window.native()).revealed).toEqual([result]);

    await window.crumbs.first().click();
    await window.row('app.asar').click();
    await window.button(`Extract 1 Item to ${beside}`).click();
    await expect(window.jobs).toContainText(`Extracted “app.asar” to ${beside}`);
    expect(readTree(dirname(archive))['app.asar']).toBe(PROJECT['app.asar']);
    expect(readdirSync(dirname(archive))).toEqual(['app.asar', 'project', `project.${extension}`]);
  });
}

test('conflicts are settled one by one or for all, and Cancel changes nothing', async ({ launch }) => {
  const names = ['a.txt', 'b.txt', 'c.txt', 'd.txt'];
  const filled = (text: string) => Object.fromEntries(names.map((name) => [name, text]));
  const window = await launch([packTree('new.zip', filled('new'))]);
  const folder = writeTree(filled('mine'));
  const answer = async (name: string, choice: string) => {
    await expect(window.dialog).toHaveAccessibleName(`“${name}” already exists`);
    await window.dialog.getByRole('button', { name: choice, exact: true }).click();
  };
  await window.extractTo(folder);
  await answer('a.txt', 'Replace');
  await answer('b.txt', 'Cancel');
  await poll(() => readdirSync(folder)).toEqual(names);
  expect(readTree(folder)).toEqual(filled('mine'));

  await window.extractTo(folder);
  await answer('a.txt', 'Replace');
  await answer('b.txt', 'Skip');
  await expect(window.dialog).toHaveAccessibleName('“c.txt” already exists');
  await window.dialog.getByLabel('Do the same for the other conflict').check();
  await window.checkScreen('conflict');
  await answer('c.txt', 'Keep Both');
  await expect(window.jobs).toContainText('Extracted 3 files');
  expect(readTree(folder)).toEqual({
    ...filled('mine'),
    'a.txt': 'new',
    'c (2).txt': 'new',
    'd (2).txt': 'new',
  });
  await expect(window.page.getByRole('grid')).toBeFocused();
});

test('a conflict says when the files are identical, and can replace only what is older', async ({
  launch,
}) => {
  const window = await launch([packTree('new.zip', { a: 'same', b: 'new', c: 'new' })]);
  const folder = writeTree({ a: 'same', b: 'older', c: 'newer' });
  utimesSync(join(folder, 'b'), 1000, 1000);
  utimesSync(join(folder, 'c'), 4e9, 4e9);
  await window.extractTo(folder);
  await expect(window.dialog).toContainText('The two files are identical.');
  await expect(window.button('Skip')).toBeFocused();
  await window.checkScreen('conflict-identical');
  await window.dialog.getByLabel('Do the same for the other 2 conflicts').check();
  await window.button('Replace if Newer').click();
  await expect(window.jobs.locator('[data-tone="warning"]')).toContainText('leaving out 2 items');
  expect(readTree(folder)).toEqual({ a: 'same', b: 'new', c: 'newer' });
});

test('Extract To says what it takes, remembers where to, and can drop folders', async ({
  launch,
  folder,
}) => {
  const archive = packTree('project.zip', { 'a/one.txt': '1', 'b/two.txt': '2' });
  const window = await launch([archive]);
  await window.row('a').click();
  await window.proposeExtractTo(folder);
  await expect(window.dialog.getByLabel('1 selected item')).toBeChecked();
  await window.dialog.getByText('Everything').click();
  await window.dialog.getByLabel('Put in a folder named “project”').check();
  await window.dialog.getByLabel('Keep the archive’s folders').uncheck();
  await window.dialog.getByLabel('Show the files afterwards').check();
  await window.button('Extract').click();
  await poll(async () => (await window.native()).revealed).toEqual([join(folder, 'project/one.txt')]);
  expect(readTree(folder)).toEqual({ 'project/one.txt': '1', 'project/two.txt': '2' });
  await window.app.close();

  const next = await launch([archive]);
  await next.resize(700, 450);
  await next.row('b').click();
  await next.checkScreen('extract-button');
  await next.button('Extract To…').click();
  await expect(next.dialog.getByRole('radio', { name: basename(folder) })).toBeChecked();
  await expect(next.dialog.getByLabel('Show the files afterwards')).toBeChecked();
  await next.checkScreen('extract-to');
  await next.press('Enter');
  await expect(next.jobs).toContainText('Extracted 1 file to “b”');
  expect(readTree(folder)).toMatchObject({ 'b/two.txt': '2' });
});

test('a report with many buttons keeps its summary readable in a small window', async ({ launch }) => {
  const zip = craftZip([
    { name: 'good.txt', data: 'intact' },
    { name: 'bad.txt', data: 'altered', stated: { crc: 1 } },
    { name: 'python', data: '/usr/bin/python3', mode: 0o120777 },
  ]);
  const window = await launch([writeTempFile('backup.zip', zip)]);
  await window.resize(700, 450);
  await window.menu('extract-all');
  await expect(window.button('Keep Damaged Files')).toBeVisible();
  await window.checkScreen('report-narrow');
  const { width } = await window.jobs.getByText('backup (incomplete)').first().boundingBox();
  expect(width).toBeGreaterThan(500);
});

test('rows that fail the test are marked, and what is left of them can be kept', async ({ launch }) => {
  const zip = craftZip([
    { name: 'good.txt', data: 'intact' },
    { name: 'bad.txt', data: 'altered', stated: { crc: 1 } },
    { name: 'docs/bad.md', data: 'changed', stated: { crc: 1 } },
  ]);
  const archive = writeTempFile('notes.zip', zip);
  const window = await launch([archive]);
  await window.menu('test');
  await expect(window.row('bad.txt').getByRole('img', { name: 'Failed the test' })).toBeVisible();
  await expect(
    window.row('docs').getByRole('img', { name: 'Contains files that failed the test' }),
  ).toBeVisible();
  await expect(window.row('good.txt').getByRole('img')).toHaveCount(0);
  await window.button('Dismiss').click();

  await window.menu('extract-all');
  await expect(window.jobs).toContainText('1 file went to “notes (incomplete)”');
  await window.checkScreen('failed-rows');
  await window.button('Keep Damaged Files').click();
  await expect(window.jobs).toContainText('Kept what could be read of 2 damaged files');
  await window.checkScreen('damaged-kept');
  expect(readTree(join(dirname(archive), 'notes (incomplete)'))).toEqual({
    'good.txt': 'intact',
    'bad (damaged).txt': 'altered',
    'docs/bad (damaged).md': 'changed',
  });
});

test('a job can be cancelled, or ended by closing its window, and leaves nothing', async ({ launch }) => {
  const window = await launch([slowTarGz()]);
  const folder = tempFolder();
  const extract = async () => {
    await window.extractTo(folder);
    await expect(window.jobs.getByRole('progressbar')).toBeVisible();
  };
  const taskbar = await (
    await window.app.browserWindow(window.page)
  ).evaluateHandle((window) => {
    const shown = [];
    window.setProgressBar = (fraction) => shown.push(fraction);
    return shown;
  });
  await extract();
  await expect(window.jobs).toContainText(/[\d.]+ [MG]B · [\d.]+ [kMG]B\/s · [\d.]+ \w+ left/);
  expect(readdirSync(folder)).toHaveLength(1);
  await window.jobs.getByRole('button', { name: 'Cancel' }).click();
  await expect(window.jobs).toBeEmpty();
  const fractions = await taskbar.jsonValue();
  expect([fractions.some((fraction) => fraction > 0 && fraction < 1), fractions.at(-1)]).toEqual([true, -1]);
  expect(readdirSync(folder)).toEqual([]);

  await extract();
  await window.menu('close-window');
  await window.button('Keep Working').click();
  await expect(window.jobs.getByRole('progressbar')).toBeVisible();
  await window.menu('close-window');
  const closed = window.app.waitForEvent('close');
  await window
    .button('Stop and Close')
    .click()
    .catch(() => undefined);
  await closed;
  expect(readdirSync(folder)).toEqual([]);
});

test('the password is asked for again if wrong, and only once if right', async ({ launch, folder }) => {
  const window = await launch([packTree('secret.zip', PROJECT, ['-psesame', '-mem=AES256'])]);
  const field = window.dialog.getByLabel('Password', { exact: true });
  await expect(window.row('README.md').getByRole('img', { name: 'Encrypted' })).toBeVisible();
  await window.extractTo(folder);
  await field.fill('guess');
  await window.press('Enter');
  await expect(window.dialog.getByRole('alert')).toHaveText('That password is wrong. Try again.');
  await expect(field).toBeFocused();
  await window.checkScreen('password');
  await field.fill('sesame');
  await window.press('Enter');
  await expect(window.jobs).toContainText('Extracted 7 files');
  expect(readTree(folder)).toEqual(PROJECT);
  await window.checkScreen('extracted');

  await window.menu('test');
  await expect(window.jobs).toContainText('No errors found in 7 files');
});

test('an archive with encrypted names asks as it opens', async ({ launch }) => {
  const window = await launch([packTree('hidden.7z', PROJECT, ['-psésame', '-mhe'])]);
  await window.dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(window.page.getByRole('alert')).toContainText('no password was given');
  await window.button('Try Again').click();
  await window.dialog.getByLabel('Password', { exact: true }).fill('sésame');
  await window.button('Unlock').click();
  await expect(window.row('README.md')).toBeVisible();
  await window.menu('reload');
  await window.enter('docs');
  await expect(window.dialog).toBeHidden();
});

test('a remembered password opens the next archive unasked, and is not stored as it is', async ({
  launch,
  profile,
}) => {
  const [first, second] = ['first.7z', 'second.7z'].map((name) =>
    packTree(name, PROJECT, ['-psesame', '-mhe']),
  );
  const window = await launch();
  // No keyring runs under Xvfb.
  await window.app.evaluate(({ safeStorage }) =>
    Object.assign(safeStorage, {
      getSelectedStorageBackend: () => 'gnome_libsecret',
      isEncryptionAvailable: () => true,
      encryptString: (text) => Buffer.from(text).map((byte) => ~byte),
      decryptString: (secret) => Buffer.from(secret.map((byte) => ~byte)).toString(),
    }),
  );
  await window.willPick(first);
  await window.menu('open');
  await window.dialog.getByLabel('Password', { exact: true }).fill('sesame');
  await window.dialog.getByLabel('Remember this password').check();
  await window.button('Unlock').click();
  await expect(window.row('README.md')).toBeVisible();

  await window.willPick(second);
  const other = await window.nextWindow(() => window.menu('open'));
  await expect(other.row('README.md')).toBeVisible();
  const stored = join(profile, 'data', 'passwords.json');
  await poll(() => existsSync(stored)).toBe(true);
  expect(readFileSync(stored, 'utf8')).not.toContain('sesame');
});
