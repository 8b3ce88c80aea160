import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nameTags } from '../../src/shared/text/name-tags';
import { settingsText } from '../../src/shared/text/settings';
import { craftZip } from '../support/craft';
import { speak } from '../support/language';
import { poll } from '../support/poll';
import { packTree, valise } from '../support/programs';
import { PROJECT } from './support/archives';
import { expect, test } from './support/desktop';

const system = (locale: string) => ({ LANGUAGE: '', LC_ALL: `${locale}.UTF-8` });

const menuLabels = async (window) =>
  (await window.app.browserWindow(window.page)).evaluate(({ shownMenu }) =>
    shownMenu.items
      .flatMap((menu) => [menu.label, ...menu.submenu.items.map(({ label }) => label)])
      .filter(Boolean),
  );

test.afterEach(() => speak('en'));

test('the system’s language reaches the rows, menus, dialogs and the names of results', async ({
  launch,
  folder,
}) => {
  const zip = craftZip([
    { name: 'big', data: 'x'.repeat(1500) },
    { name: 'bad', data: 'altered', stated: { crc: 1 } },
  ]);
  writeFileSync(join(folder, 'a.zip'), zip);
  const window = await launch(['a.zip'], { env: system('ru_RU') });
  await expect(window.row('big')).toContainText(/1,5\sкБ.*\d{4}\sг\./);
  await window.menu('open');
  await poll(async () => (await window.native()).dialogs).toMatchObject([{ title: /^\p{sc=Cyrillic}/u }]);
  expect((await menuLabels(window)).filter((label) => !/\p{sc=Cyrillic}/u.test(label))).toEqual([]);

  await window.menu('extract-all');
  speak('ru');
  await poll(() => readdirSync(folder).sort()).toEqual([`a${nameTags.incomplete}`, 'a.zip']);
  expect(nameTags.incomplete).toMatch(/\p{sc=Cyrillic}/u);
});

test('the command line stays in English', ({ folder }) => {
  const { stderr } = valise(['list', join(folder, 'gone.zip')], {
    env: { ...process.env, ...system('de_DE') },
  });
  expect(stderr).toContain('It does not exist.');
});

test('a choice in Settings applies at once to every window, and lasts', async ({ launch, profile }) => {
  const window = await launch([packTree('a.zip', PROJECT)]);
  await window.row('docs').dblclick();
  await window.willPick(packTree('b.zip', PROJECT));
  const other = await window.nextWindow(() => window.menu('open'));
  await other.rows.first().waitFor();
  await window.menu('settings');
  await window.dialog.getByLabel('Language').selectOption('日本語');

  speak('ja');
  await expect(window.dialog.getByRole('heading', { name: settingsText.title })).toBeVisible();
  await expect(window.dialog).toContainText(settingsText.modelTranslated);
  await expect(window.row('old')).toBeVisible();
  await expect(other.page.locator('html')).toHaveAttribute('lang', 'ja');
  await poll(async () => (await menuLabels(other))[0]).toBe('ファイル(&F)');
  await window.app.close();
  expect(JSON.parse(readFileSync(join(profile, 'data/settings.json'), 'utf8'))).toMatchObject({
    version: 1,
    language: 'ja',
  });

  const next = await launch([], { env: system('de_DE') });
  await expect(next.page.locator('html')).toHaveAttribute('lang', 'ja');
});

test('Arabic mirrors the layout and the arrow keys, but neither paths nor code', async ({ launch }) => {
  const window = await launch([packTree('a.zip', { 'أ/ب/main.c': 'int x;', z: '' })], {
    env: system('ar_EG'),
  });
  const leftOf = async (locator) => (await locator.boundingBox()).x;
  await window.treeLine('أ').click();
  expect(await leftOf(window.page.getByRole('tree'))).toBeGreaterThan(await leftOf(window.rows.first()));
  await expect(window.row('ب')).toBeVisible();
  await window.press('ArrowLeft');
  await expect(window.treeLine('أ')).toHaveAttribute('aria-expanded', 'true');
  await window.press('ArrowRight');
  await expect(window.treeLine('أ')).toHaveAttribute('aria-expanded', 'false');

  await window.page.getByRole('treeitem').first().click();
  await window.menu('flat-view');
  const folders = window.row('main.c').locator('.row-note');
  expect(await leftOf(folders.getByText('أ', { exact: true }))).toBeLessThan(
    await leftOf(folders.getByText('ب', { exact: true })),
  );
  await window.row('main.c').click();
  await window.menu('preview');
  await expect(window.page.locator('.cm-content')).toHaveCSS('direction', 'ltr');
});

test('in Arabic, each side of a comparison stands under its own name', async ({ launch }) => {
  const window = await launch([packTree('old.zip', { 'a.txt': 'before' })], { env: system('ar_EG') });
  await window.row('a.txt').waitFor();
  await window.willPick(packTree('new.zip', { 'a.txt': 'after' }));
  await window.menu('compare-with-archive');
  const difference = window.page.locator('.difference');
  const leftOf = async (text) => (await difference.getByText(text, { exact: true }).boundingBox()).x;
  expect(await leftOf('old.zip')).toBeGreaterThan(await leftOf('new.zip'));
  expect(await leftOf('before')).toBeGreaterThan(await leftOf('after'));
  await expect(difference.locator('.cm-content').first()).toHaveCSS('direction', 'ltr');
});
