import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { craftZip } from '../support/craft';
import { writeTree } from '../support/files';
import { poll } from '../support/poll';
import { run } from '../support/programs';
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
  await poll(openedNames).toEqual(['notes.txt']);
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
  await poll(openedNames).toEqual(['notes.txt', 'photo.jpg']);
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
  await poll(async () => (await window.native()).opened).toHaveLength(1);
  await quitAnyway(window);
  expect(staged()).toEqual(['secret.txt']);
});

test('Open With… offers the apps for the type and any other program, and saves come back', async ({
  launch,
  pack,
  env,
}) => {
  const editor = (name: string) => `#!/bin/sh\nprintf ' ${name}' >> "$1"\n`;
  const entry = (name: string, type: string) =>
    `[Desktop Entry]\nType=Application\nName=${name}\nMimeType=${type};\nExec=${env.HOME}/${name} %f\n`;
  writeTree(
    {
      Quill: editor('quill'),
      Nib: editor('nib'),
      Easel: editor('easel'),
      'share/applications/quill.desktop': entry('Quill', 'text/plain'),
      'share/applications/easel.desktop': entry('Easel', 'image/png'),
    },
    env.HOME,
  );
  run('chmod', ['+x', 'Quill', 'Nib', 'Easel'], { cwd: env.HOME });
  run('update-desktop-database', [join(env.XDG_DATA_HOME, 'applications')]);
  const archive = pack('a.zip', { 'my notes.txt': 'notes' });
  const window = await launch([archive], { env });
  const saveWith = async (app: string, expected: string) => {
    await window.dialog.getByRole('option', { name: app }).dblclick();
    await window.button('Update Archive').click();
    await expect(window.jobs).toContainText('Updated the archive');
    await poll(() => String(run('bsdtar', ['-xOf', archive]))).toBe(expected);
  };

  await window.row('my notes.txt').click();
  await window.menu('open-with');
  await expect(window.dialog).toContainText('Quill');
  await expect(window.dialog).not.toContainText('Easel');
  await window.checkScreen('open-with');
  await saveWith('Quill', 'notes quill');

  await window.willPick(join(env.HOME, 'Nib'));
  await window.row('my notes.txt').click();
  await window.menu('open-with');
  await saveWith('Another app…', 'notes quill nib');
});
