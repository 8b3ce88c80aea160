import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readTree, writeTree } from '../support/files';
import { poll } from '../support/poll';
import { expect, test } from './support/desktop';
import type { ValiseWindow } from './support/window';

const titles = ({ app }: ValiseWindow) =>
  app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()
      .map((window) => window.getTitle().replace(' – Valise', ''))
      .sort(),
  );

test('later launches go to the running instance: paths, URLs, open-file, several at once', async ({
  launch,
  runValise,
  pack,
}) => {
  const [a, b, , , e] = ['a.zip', 'b %41 #.zip', '-c.zip', 'd.7z', 'e.zip'].map((name) =>
    pack(name, { 'x.txt': 'x' }),
  );
  const window = await launch([a]);
  await expect(window.names).toHaveText(['x.txt']);

  expect(await runValise([pathToFileURL(b).href])).toBe(0);
  expect(await runValise(['--', '-c.zip', 'd.7z'])).toBe(0);
  await window.app.evaluate(({ app }, path) => app.emit('open-file', { preventDefault() {} }, path), e);
  await poll(() => titles(window)).toEqual(['-c.zip', 'a.zip', 'b %41 #.zip', 'd.7z', 'e.zip']);
});

test('an archive that is open is brought forward, also through a link', async ({
  launch,
  runValise,
  pack,
  folder,
}) => {
  const archive = pack('a.zip', { 'x.txt': 'x' });
  symlinkSync(archive, join(folder, 'link.zip'));
  const window = await launch([archive]);
  await expect(window.names).toHaveText(['x.txt']);
  const native = await window.app.browserWindow(window.page);
  await native.evaluate((window) => window.hide());

  await runValise(['link.zip']);
  await poll(() => native.evaluate((window) => window.isVisible())).toBe(true);
  expect(await titles(window)).toEqual(['a.zip']);
});

test('a launch far over 32 KiB arrives whole', async ({ launch, runValise, pack, folder }) => {
  pack('first.zip', { 'first.txt': '1' });
  pack('last.zip', { 'last.txt': '2' });
  const window = await launch();
  const padding = Array.from({ length: 200 }, (_, index) => `${'./'.repeat(100 + index)}first.zip`);

  expect(await runValise(['--extract-here', '--', ...padding, 'last.zip'])).toBe(0);
  await expect(() => expect(readTree(folder)).toMatchObject({ 'first.txt': '1', 'last.txt': '2' })).toPass();
  expect(await titles(window)).toContain('Valise');
});

test('the window size and recent archives outlast the process', async ({ launch, pack }) => {
  const first = await launch([pack('kept.zip', { 'x.txt': 'x' })]);
  await expect(first.names).toHaveText(['x.txt']);
  await first.resize(777, 555);
  const native = await first.app.browserWindow(first.page);
  const size = await native.evaluate((window) => window.getSize());
  await Promise.all([
    first.app.waitForEvent('close'),
    native.evaluate((window) => void setImmediate(() => window.close())),
  ]);

  const second = await launch();
  await expect(second.page.getByRole('button', { name: /kept\.zip/ })).toBeVisible();
  expect(await (await second.app.browserWindow(second.page)).evaluate((window) => window.getSize())).toEqual(
    size,
  );
});

test('"Compress…" opens the Create dialog with the selection', async ({ launch, folder }) => {
  writeTree({ '-one.txt': '1', 'two/2.txt': '2' }, folder);
  const { page } = await launch(['--compress', '--', '-one.txt', 'two']);
  await expect(page.getByText('-one.txt')).toBeVisible();
  await expect(page.getByText('two', { exact: true })).toBeVisible();
});
