import { appendFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readTree, tempFolder, writeTempFile } from '../support/files';
import { poll } from '../support/poll';
import { packTree, run } from '../support/programs';
import { expect, test } from './support/app';
import type { ValiseWindow } from './support/window';

const TREE = { 'docs/a.txt': 'a', 'docs/b.txt': 'b', 'top.txt': 't' };

function unpack(path: string) {
  const folder = tempFolder();
  run('bsdtar', ['-xf', path, '-C', folder]);
  return readTree(folder);
}

/** Edit commands wait for the last change to end. */
const idle = (window: ValiseWindow) => expect(window.button('Add Files…')).toBeEnabled();

async function enterName(window: ValiseWindow, typed: string) {
  await expect(window.dialog.getByLabel('Name')).toBeFocused();
  await window.page.keyboard.type(typed);
  await window.press('Enter');
}

for (const type of ['zip', '7z', 'tar.gz']) {
  test(`a ${type} is edited in place: drop, rename, new folder, move, delete, undo`, async ({ launch }) => {
    const path = packTree(`a.${type}`, TREE);
    const window = await launch([path]);
    const look = async (name: string) => type === 'zip' && (await window.checkScreen(name));
    await window.enter('docs');
    await window.drop([writeTempFile('c.txt', 'c')]);
    await expect(window.names).toHaveText(['a.txt', 'b.txt', 'c.txt']);
    await expect(window.selectedNames).toHaveText(['c.txt']);
    await idle(window);

    await window.row('a.txt').click();
    await window.press('F2');
    await enterName(window, 'b');
    await expect(window.dialog.getByRole('alert')).toContainText('An item with this name already exists');
    await look('rename');
    await window.dialog.getByLabel('Name').fill('z.txt');
    await window.press('Enter');
    await expect(window.selectedNames).toHaveText(['z.txt']);

    await window.menu('new-folder');
    await enterName(window, 'box');
    await expect(window.names).toHaveText(['box', 'b.txt', 'c.txt', 'z.txt']);
    await expect(window.selectedNames).toHaveText(['box']);

    await window.row('b.txt').click();
    await window.menu('move');
    await expect(window.button('Move Here')).toBeDisabled();
    await look('move');
    await window.dialog.getByRole('button', { name: 'box' }).click();
    await window.button('Move Here').click();
    await expect(window.names).toHaveText(['box', 'c.txt', 'z.txt']);
    await idle(window);

    const before = readFileSync(path);
    await window.row('c.txt').click();
    await window.press('Delete');
    await expect(window.dialog).toContainText('Delete “c.txt”?');
    await look('delete');
    await window.dialog.getByRole('button', { name: 'Delete' }).click();
    await expect(window.names).toHaveText(['box', 'z.txt']);
    expect(unpack(path)).toEqual({ 'docs/box/b.txt': 'b', 'docs/z.txt': 'a', 'top.txt': 't' });
    await idle(window);
    await look('edited');

    await window.menu('undo-change');
    await expect(window.names).toHaveText(['box', 'c.txt', 'z.txt']);
    expect(readFileSync(path).equals(before)).toBe(true);
    await expect(window.crumbs.last()).toHaveText('docs');
    await idle(window);
    expect(readdirSync(dirname(path))).toEqual([`a.${type}`]);
  });
}

test('changes are undone and redone step by step, until another program changes the file', async ({
  launch,
}) => {
  const path = packTree('a.zip', TREE);
  const original = readFileSync(path);
  const window = await launch([path]);
  await window.resize(700, 450);
  const step = async (key: string, ...names: string[]) => {
    await idle(window);
    await window.press(key);
    await expect(window.names).toHaveText(['docs', ...names, 'top.txt']);
  };
  for (const name of ['one', 'three']) {
    await idle(window);
    await window.drop([writeTempFile(`1-${name}`, name)]);
    await expect(window.selectedNames).toHaveText([`1-${name}`]);
  }
  await step('ControlOrMeta+z', '1-one');
  await idle(window);
  await window.checkScreen('undo-redo');
  await step('ControlOrMeta+z');
  expect(readFileSync(path)).toEqual(original);
  await step('ControlOrMeta+Shift+z', '1-one');
  await step('ControlOrMeta+Shift+z', '1-one', '1-three');
  await step('ControlOrMeta+z', '1-one');

  const enabled = async () => [
    (await window.menuItem('undo-change')).enabled,
    (await window.menuItem('redo-change')).enabled,
  ];
  await poll(enabled).toEqual([true, true]);
  appendFileSync(path, 'theirs');
  await poll(enabled).toEqual([false, false]);
});

test('the session refuses an edit during another job, and the edit can be tried again', async ({
  launch,
}) => {
  const path = packTree('a.zip', TREE, ['-psecret']);
  const window = await launch([path]);
  await idle(window);
  const { root } = (await window.request('window:start')).value.archive.summary;
  // The job lasts as long as its question.
  await window.menu('test');
  await expect(window.dialog).toContainText('Password needed');
  await window.request('edit:new-folder', { folder: root, name: 'box' });
  await window.dialog.getByLabel('Password', { exact: true }).fill('secret');
  await window.press('Enter');
  await expect(window.jobs).toContainText('while other work on it is in progress');
  await idle(window);
  await expect(window.names).toHaveText(['docs', 'top.txt']);
  await window.button('Try Again').click();
  await expect(window.names).toHaveText(['box', 'docs', 'top.txt']);
});

test('IDs from before an edit are refused, and the view keeps its place', async ({ launch }) => {
  const names = Array.from({ length: 300 }, (_, index) => `file-${index}`);
  const path = packTree('many.zip', Object.fromEntries(names.map((name) => [name, name])));
  const window = await launch([path]);
  await window.row('file-0').click();
  const { root } = (await window.request('window:start')).value.archive.summary;
  const { row } = (await window.request('browse:locate', { root, path: ['file-1'] })).value;
  await window.press('End', 'Delete');
  await window.dialog.getByRole('button', { name: 'Delete' }).click();
  await expect(window.jobs).toContainText('Deleted 1 item');
  await expect(window.row('file-299')).toBeHidden();
  await expect(window.row('file-298')).toBeInViewport();

  expect(await window.request('edit:delete', { entries: [row.id] })).toMatchObject({
    ok: false,
    problem: { code: 'stale-id' },
  });
  expect(Object.keys(unpack(path))).toHaveLength(299);
});

test('a dropped archive can be added, and a taken name is asked about', async ({ launch }) => {
  const path = packTree('outer.zip', { 'inner.zip': 'old' });
  const window = await launch([path]);
  await idle(window);
  await window.drop([packTree('inner.zip', TREE)]);
  await expect(window.dialog).toContainText('Open or add “inner.zip”?');
  await window.checkScreen('open-or-add');
  await window.button('Add').click();
  await window.button('Keep Both').click();
  await expect(window.selectedNames).toHaveText(['inner (2).zip']);
  expect(unpack(path)['inner.zip']).toBe('old');
});

test.describe('an entry that is open in another app', () => {
  async function openInApp(window: ValiseWindow) {
    await window.row('top.txt').dblclick();
    await poll(async () => (await window.native()).opened).toHaveLength(1);
    return (await window.native()).opened[0];
  }

  test('updates the archive at each save, however the app saves', async ({ launch }) => {
    const path = packTree('a.zip', TREE);
    const window = await launch([path]);
    const file = await openInApp(window);
    writeFileSync(file, 'first');
    await expect(window.dialog).toContainText('“top.txt” was changed');
    await window.checkScreen('update');
    await window.button('Update Archive').click();
    await poll(() => unpack(path)['top.txt']).toBe('first');

    writeFileSync(`${file}.new`, 'second');
    renameSync(`${file}.new`, file);
    await window.button('Update Archive').click();
    await poll(() => unpack(path)).toEqual({ ...TREE, 'top.txt': 'second' });
  });

  test('is kept beside the archive if the update fails', async ({ launch }) => {
    const path = packTree('a.zip', TREE);
    const window = await launch([path]);
    const file = await openInApp(window);
    appendFileSync(path, 'changed by another program');
    writeFileSync(file, 'precious');
    await window.button('Update Archive').click();
    await expect(window.jobs).toContainText('Your version is kept as “top (edited).txt”');
    await window.checkScreen('update-failed');
    expect(readFileSync(join(dirname(path), 'top (edited).txt'), 'utf8')).toBe('precious');
  });

  test('is kept as one separate file if the user declines', async ({ launch }) => {
    const path = packTree('a.zip', TREE);
    const window = await launch([path]);
    const file = await openInApp(window);
    for (const version of ['first', 'second']) {
      writeFileSync(file, version);
      await window.button('Keep Separately').click();
      await poll(() => readTree(dirname(path))['top (edited).txt']).toBe(version);
    }
    expect(readdirSync(dirname(path))).toEqual(['a.zip', 'top (edited).txt']);
    expect(unpack(path)).toEqual(TREE);
  });
});
