import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, tempFolder } from '../support/files';
import { poll } from '../support/poll';
import { run } from '../support/programs';
import { expect, quitAnyway, test } from './support/desktop';
import { dragger } from './support/drags';
import type { ValiseWindow } from './support/window';

const TREE = { 'top/docs/deep/a.txt': 'a', 'top/docs/b.txt': 'b', 'top/c.txt': 'c', 'notes.txt': 'notes' };

const modeOf = (path: string) => statSync(path).mode & 0o777;

function unpack(path: string) {
  const folder = tempFolder();
  run('bsdtar', ['-xf', path, '-C', folder]);
  return readTree(folder);
}

async function openInApp(window: ValiseWindow) {
  await poll(async () => (await window.native()).opened).toHaveLength(1);
  return (await window.native()).opened[0];
}

const editsFolder = async ({ app }: ValiseWindow) =>
  join(await app.evaluate(({ app }) => app.getPath('documents')), 'Valise edits');

test('saves inside a dragged folder are offered, and no later drag gets them', async ({
  launch,
  pack,
  folder,
  env,
}) => {
  const archive = pack('a.zip', TREE);
  const window = await launch([archive], { env });
  const drag = await dragger(window);
  await window.enter('top');
  const first = await drag('docs');
  writeFileSync(join(first, 'deep/a.txt'), 'declined');
  await expect(window.dialog).toContainText('“a.txt” was changed');
  await window.button('Keep Separately').click();
  await expect(window.jobs).toContainText('Your version is kept as “a (edited).txt”');
  expect(readFileSync(join(folder, 'a (edited).txt'), 'utf8')).toBe('declined');

  const second = await drag('docs');
  expect(readTree(second)).toEqual({ 'deep/a.txt': 'a', 'b.txt': 'b' });
  writeFileSync(join(second, 'added.txt'), 'added');
  expect(readTree(await drag('docs'))).toEqual({ 'deep/a.txt': 'a', 'b.txt': 'b' });

  writeFileSync(join(first, 'b.txt'), 'accepted');
  await window.button('Update Archive').click();
  await poll(() => unpack(archive)).toEqual({ ...TREE, 'top/docs/b.txt': 'accepted' });
});

test('a save to a copied file updates the archive', async ({ launch, pack, profile, env }) => {
  const archive = pack('a.zip', TREE);
  const window = await launch([archive], { env });
  await window.row('notes.txt').click();
  await window.press('Control+C');
  await expect(window.jobs).toContainText('Copied “notes.txt”');
  writeFileSync(
    String(run('find', [join(profile, 'cache'), '-name', 'notes.txt'])).trim(),
    'pasted and saved',
  );
  await window.button('Update Archive').click();
  await poll(() => unpack(archive)['notes.txt']).toBe('pasted and saved');
});

test('closing warns while a dragged file is open elsewhere, and a later save is kept and told of', async ({
  launch,
  pack,
  env,
}) => {
  const window = await launch([pack('a.zip', TREE)], { env });
  const file = await (await dragger(window))('notes.txt');
  const editor = spawn('tail', ['-f', file], { stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    await once(editor.stdout, 'data');
    await window.menu('close-window');
    await expect(window.dialog).toContainText('“notes.txt” may still be open in another app');
    await window.checkScreen('open-elsewhere');
    await window.button('Cancel').click();
    await window.menu('close-archive');
    await window.button('Close Anyway').click();
    await expect(window.rows).toHaveCount(0);
  } finally {
    editor.kill();
  }

  writeFileSync(file, 'late');
  const kept = join(await editsFolder(window), 'notes.txt');
  await expect(window.dialog).toContainText(`You will find them in ${kept}`);
  await expect(window.dialog).not.toContainText('encrypted');
  await window.button('Show in Folder').click();
  await poll(async () => (await window.native()).revealed).toEqual([kept]);
  expect(readFileSync(kept, 'utf8')).toBe('late');
});

test('a dragged file that nobody has open lets the app quit without a question', async ({
  launch,
  pack,
  env,
}) => {
  const window = await launch([pack('a.zip', TREE)], { env });
  const file = await (await dragger(window))('notes.txt');
  await window.app.close();
  expect(readFileSync(file, 'utf8')).toBe('notes');
});

test('a save after quitting stays private, and the next launch says once that it is not encrypted', async ({
  launch,
  pack,
  env,
  profile,
}) => {
  const window = await launch([pack('a.7z', TREE, ['-psesame'])], { env });
  await window.row('notes.txt').dblclick();
  await window.dialog.getByLabel('Password', { exact: true }).fill('sesame');
  await window.press('Enter');
  const [file, edits] = [await openInApp(window), await editsFolder(window)];
  await quitAnyway(window);

  writeFileSync(file, 'secret');
  const kept = join(edits, 'notes.txt');
  await poll(() => existsSync(kept) && readFileSync(kept, 'utf8')).toBe('secret');
  expect([modeOf(edits), modeOf(kept)]).toEqual([0o700, 0o600]);

  const next = await launch([], { env });
  await expect(next.dialog).toContainText('Your changes to “notes.txt” were kept');
  await expect(next.dialog).toContainText(`${kept}. Unlike the archive, they are not encrypted.`);
  await next.checkScreen('rescued');
  await next.button('Close').click();
  await poll(() => readTree(join(profile, 'data/rescued'))).toEqual({});
});
