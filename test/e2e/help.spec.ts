import { ensureElectron } from '../../scripts/electron.js';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { PROJECT } from './support/archives';

test('About shows the icon and the version, and owns up to the fallback Electron', async ({ launch }) => {
  const window = await launch();
  await window.resize(700, 450);
  await window.menu('about');
  await expect(window.dialog).toContainText(/Version \d+\.\d+/);
  await poll(() => window.dialog.locator('img').evaluate((icon) => icon.naturalWidth)).toBeGreaterThan(0);
  const { isFallback } = await ensureElectron();
  await expect(window.dialog.getByText('no longer gets security fixes')).toHaveCount(isFallback ? 1 : 0);
  await window.checkScreen('about');
  await window.button('Close').click();
  await expect(window.dialog).toHaveCount(0);
});

test('the list of shortcuts comes from the commands', async ({ launch }) => {
  const window = await launch([packTree('project.zip', PROJECT)]);
  await window.rows.first().waitFor();
  await window.press('ControlOrMeta+/');
  await expect(window.dialog.locator('dl > div').filter({ hasText: 'Rename…' })).toContainText('F2');
  await window.checkScreen('shortcuts');
  await window.resize(700, 450);
  await expect(window.button('Close')).toBeInViewport({ ratio: 1 });
  await window.checkScreen('shortcuts-small');
});

test('the guide opens in a window, with its pictures and with links that all lead somewhere', async ({
  launch,
}) => {
  const window = await launch();
  const help = await window.nextWindow(() => window.menu('guide'));
  const { page } = help;
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Guide');
  await poll(() =>
    page.locator('img').evaluateAll((images) => images.filter((image) => !image.naturalWidth).length),
  ).toBe(0);
  await help.checkScreen('guide');

  await page.getByRole('article').getByRole('link', { name: 'file manager', exact: true }).first().click();
  await expect(page.getByRole('heading', { name: 'File manager menus' })).toBeInViewport();
  await help.resize(700, 450);
  await help.checkScreen('guide-small');

  const topics = await page.evaluate(async () => (await fetch('guide/topics.json')).json());
  const html = topics.map((topic) => topic.html).join('');
  const targets = [...topics.map(({ id }) => id), ...html.match(/(?<= id=")[^"]+/g)];
  expect(html.match(/(?<=href="#?)[^"#]+/g).filter((link) => !targets.includes(link))).toEqual([]);

  await Promise.all([
    page.waitForEvent('close'),
    page.evaluate(() =>
      setTimeout(() => document.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }))),
    ),
  ]);
});
