import { join } from 'node:path';
import { craftZip } from '../support/craft';
import { writeTempFile, writeTree } from '../support/files';
import { poll } from '../support/poll';
import { packTree } from '../support/programs';
import { expect, test } from './support/app';
import { beginDrag, recordDrags } from './support/drags';
import { filesIn, TREE } from './support/moving';

test('outside files land in the folder of the tree or breadcrumb that they are dropped on', async ({
  launch,
  folder,
}) => {
  writeTree({ one: '1', two: '2' }, folder);
  const archive = packTree('a.zip', TREE);
  const window = await launch([archive]);
  await window.enter('docs');
  await window.drop([join(folder, 'one')], window.treeLine('src'));
  await poll(() => filesIn(archive)).toContain('src/one');
  await poll(async () => (await window.menuItem('add-files')).enabled).toBe(true);
  await window.drop([join(folder, 'two')], window.crumbs.first());
  await poll(() => filesIn(archive)).toContain('two');
  await expect(window.names).toHaveText(['old', 'a.txt']);
});

test('Cut and Paste move rows, and the tree has the commands of its folders', async ({ launch }) => {
  const archive = packTree('a.zip', TREE);
  const window = await launch([archive]);
  await window.row('docs').click();
  await window.press('ControlOrMeta+x');
  await expect(window.row('docs')).toHaveAttribute('data-cut');
  await window.enter('docs', 'old');
  await window.press('ControlOrMeta+v');
  await expect(window.jobs).toContainText('A folder cannot be moved into itself');

  await window.row('b.txt').click();
  await window.press('ControlOrMeta+x');
  await window.treeLine('src').click({ button: 'right' });
  await expect(window.page.getByRole('menu')).toBeVisible();
  await window.checkScreen('tree-menu');
  await window.page.getByRole('menuitem', { name: 'Paste into Folder' }).click();
  await expect(window.names).toHaveText([]);
  await expect(window.jobs).toContainText('Moved 1 item');

  await window.treeLine('src').click({ button: 'right' });
  await window.page.getByRole('menuitem', { name: 'Cut' }).click();
  await window.press('ControlOrMeta+v');
  await expect(window.names).toHaveText(['src']);
  expect(filesIn(archive)).toEqual(['docs/a.txt', 'docs/old/src/b.txt', 'docs/old/src/c.txt', 'top.txt']);
  await poll(async () => (await window.menuItem('paste')).enabled).toBe(true);
  await window.press('ControlOrMeta+v');
  await expect(window.jobs).toContainText('There are no files on the clipboard');

  await window.treeLine('docs').click();
  await expect(window.crumbs.last()).toHaveText('docs');
  await window.press('Delete');
  await expect(window.dialog).toContainText('Delete “docs”?');
});

test('a drag moves what is not ready for other apps, such as a link to outside', async ({ launch }) => {
  const zip = craftZip([{ name: 'docs/a.txt' }, { name: 'shortcut', data: '../outside', mode: 0o120777 }]);
  const window = await launch([writeTempFile('a.zip', zip)]);
  await recordDrags(window);
  await beginDrag(window, 'shortcut');
  await window.row('docs').hover();
  await expect(window.row('docs')).toHaveAttribute('data-drop-here');
  await window.page.mouse.up();
  await expect(window.names).toHaveText(['docs']);
  await window.enter('docs');
  await expect(window.names).toHaveText(['a.txt', 'shortcut']);
});
