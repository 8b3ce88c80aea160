import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { _electron } from '@playwright/test';
import { ensureElectron } from '../../scripts/electron.js';
import { appleDouble, craftTar, craftZip } from '../support/craft';
import { readTree, seededBytes } from '../support/files';
import { poll } from '../support/poll';
import { keepRecentPromises } from './support/app';
import { expect, test, writeSlowArchive } from './support/desktop';
import { ValiseWindow } from './support/window';

const here = (...paths: string[]) => ['--extract-here', '--', ...paths];
const listed = (folder: string) => readdirSync(folder).sort();

/** Presses a button that ends the process, and waits for that. */
async function endWith(window: ValiseWindow, button: string) {
  const ended = window.app.waitForEvent('close');
  await window.button(button).evaluate((element: HTMLElement) => void setTimeout(() => element.click()));
  await ended;
}

test('follows the rule, whatever the names, and the process ends', async ({ runValise, pack, folder }) => {
  const awkward = `-it's "$HOME" 100%f; x`;
  pack('one.zip', { 'top/a.txt': 'a', '__MACOSX/top/._a.txt': appleDouble });
  pack(`${awkward}.tar.gz`, { 'a.txt': 'a', 'b.txt': 'b' });
  mkdirSync(join(folder, 'top'));

  expect(await runValise(here('one.zip', `${awkward}.tar.gz`))).toBe(0);
  expect(readTree(folder)).toEqual({
    'one.zip': expect.any(String),
    [`${awkward}.tar.gz`]: expect.any(String),
    top: null,
    'top (2)/a.txt': 'a',
    [`${awkward}/a.txt`]: 'a',
    [`${awkward}/b.txt`]: 'b',
  });
});

test('a process for each archive and each volume gives every result once', async ({
  runValise,
  pack,
  folder,
}) => {
  for (const name of ['a', 'b', 'c']) pack(`${name}.zip`, { [`${name}.txt`]: name });
  const noise = seededBytes(25_000, 1, 'noise');
  pack('set.7z', { 'set.txt': noise }, ['-v10k']);
  const archives = listed(folder);
  expect(archives).toHaveLength(6);

  const statuses = await Promise.all(archives.map((name) => runValise(here(name))));
  expect(statuses).toEqual(archives.map(() => 0));
  expect(listed(folder)).toEqual([...archives, 'a.txt', 'b.txt', 'c.txt', 'set.txt'].sort());
  expect(readTree(folder)['set.txt']).toBe(noise.toString('latin1'));
});

test('shows no window until the job has lasted, and shows the result if asked to', async ({
  launch,
  runValise,
  pack,
  folder,
  turnOn,
}) => {
  turnOn('showResult');
  const window = await launch();
  await window.app.evaluate(({ app }) => {
    const waits = (globalThis.waits = []);
    let launchedAt = 0;
    app.prependListener('second-instance', () => (launchedAt = Date.now()));
    app.on('browser-window-created', () => waits.push(Date.now() - launchedAt));
  });

  await runValise(here(pack('a.zip', { 'a.txt': 'a' })));
  await poll(async () => (await window.native()).revealed).toEqual([join(folder, 'a.txt')]);
  // On a busy machine even this job can last.
  expect((await window.app.evaluate(() => globalThis.waits)).filter((wait) => wait < 700)).toEqual([]);
});

test('a slow job shows progress, and Cancel stops the queue and leaves nothing', async ({
  launch,
  pack,
  folder,
}) => {
  writeSlowArchive(join(folder, 'slow.bz2'), 3000);
  const window = await launch(here('slow.bz2', pack('next.zip', { 'next.txt': 'n' })));
  await expect(
    window.page.getByRole('progressbar', { name: 'Extracting “slow.bz2” (1 of 2)' }),
  ).toBeVisible();
  await expect(window.page.getByText(/MB\/s/)).toBeVisible();
  await window.checkScreen('extract-here-progress');

  await endWith(window, 'Cancel');
  expect(listed(folder)).toEqual(['next.zip', 'slow.bz2']);
});

test('asks for a password once for the queue, which later launches join', async ({
  launch,
  runValise,
  pack,
  folder,
}) => {
  pack('a.7z', { 'a.txt': 'a' }, ['-psesame', '-mhe']);
  pack('b.zip', { 'b.txt': 'b' }, ['-psesame']);
  const window = await launch(here('a.7z'));
  const password = window.dialog.getByLabel('Password', { exact: true });
  await password.fill('wrong');
  await expect(window.dialog.getByLabel('Remember this password')).toHaveCount(0);
  await window.press('Enter');
  await expect(window.dialog).toContainText('That password is wrong');
  await expect(window.button('Unlock')).toBeInViewport({ ratio: 1 });
  await window.checkScreen('extract-here-password');
  await runValise(here('b.zip'));

  await password.fill('sesame');
  await endWith(window, 'Unlock');
  expect(readTree(folder)).toMatchObject({ 'a.txt': 'a', 'b.txt': 'b' });
});

test('moves an archive to the trash only if all of it came out', async ({
  launch,
  pack,
  folder,
  env,
  turnOn,
}) => {
  turnOn('trashAfterExtract');
  pack('whole.7z', { 'whole.txt': seededBytes(15_000, 1, 'noise') }, ['-v10k']);
  writeFileSync(
    join(folder, 'damaged.zip'),
    craftZip([
      { name: 'good.txt', data: 'good' },
      { name: 'bad.txt', data: 'bad', stated: { crc: 1 } },
    ]),
  );
  writeFileSync(
    join(folder, 'link.tar'),
    craftTar([
      { name: 'kept.txt', data: 'kept' },
      { name: 'out', flag: '2', link: '../../outside' },
    ]),
  );

  writeFileSync(
    join(folder, 'tail.zip'),
    Buffer.concat([craftZip([{ name: 'tail.txt' }]), seededBytes(5000)]),
  );
  // Two whole archives, of which only the first is asked for.
  for (const name of ['backup.001', 'backup.002'])
    writeFileSync(join(folder, name), gzipSync(craftTar([{ name: 'b' }])));

  const archives = ['whole.7z.002', 'backup.001', 'damaged.zip', 'link.tar', 'tail.zip', 'missing.zip'];
  const window = await launch(here(...archives), { env });
  const jobs = window.page.getByRole('main');
  await expect(jobs.getByRole('alert')).toHaveText('2 of 6 archives extracted in full');
  await expect(jobs).toContainText('missing.zip: It does not exist.');
  await expect(jobs).toContainText(/damaged\.zip\/bad\.txt.*does not match its checksum/);
  await window.checkScreen('extract-here-errors');

  expect(listed(join(env.XDG_DATA_HOME, 'Trash/files'))).toEqual([
    'backup.001',
    'whole.7z.001',
    'whole.7z.002',
  ]);
  expect(listed(folder)).toEqual(
    expect.arrayContaining([
      'backup.002',
      'damaged.zip',
      'damaged (incomplete)',
      'link.tar',
      'tail.zip',
      'whole.txt',
    ]),
  );
  await endWith(window, 'Dismiss');
});

test('links that were left out can be kept from the progress window', async ({ launch, folder }) => {
  const tar = craftTar([
    { name: 'venv/pyvenv.cfg', data: 'home' },
    { name: 'venv/python', flag: '2', link: '/usr/bin/python3' },
  ]);
  writeFileSync(join(folder, 'backup.tar.gz'), gzipSync(tar));
  const window = await launch(here('backup.tar.gz'));
  await expect(window.page.getByRole('main')).toContainText('leaving out 1 item');
  await window.checkScreen('extract-here-links');
  await window.button('Keep Them').click();
  await expect(window.page.getByRole('main')).toContainText('Created 1 link');
  expect(readTree(join(folder, 'venv'))).toEqual({
    'pyvenv.cfg': 'home',
    python: { link: '/usr/bin/python3' },
  });
});

test('a double-click extracts if the setting says so', async ({ runValise, pack, folder, turnOn }) => {
  turnOn('extractOnDoubleClick', 'keepMacMetadata');
  expect(await runValise([pack('a.zip', { 'top/a.txt': 'a', '__MACOSX/top/._a.txt': appleDouble })])).toBe(0);
  expect(Object.values(readTree(folder))).toEqual(
    expect.arrayContaining(['a', appleDouble.toString('latin1')]),
  );
});

test('"Extract to…" asks once, and follows the rule in the chosen folder', async ({
  launch,
  runValise,
  pack,
  folder,
}) => {
  const archives = [pack('a.zip', { 'a.txt': 'a' }), pack('b.zip', { '1.txt': '1', '2.txt': '2' })];
  const window = await launch();
  await window.app.evaluate(({ dialog }) => {
    globalThis.answers = [];
    dialog.showOpenDialog = () => new Promise((answer) => globalThis.answers.push(answer));
  });
  for (const archive of archives) await runValise(['--extract-to', '--', archive]);

  const chosen = join(folder, 'chosen');
  expect(await window.app.evaluate(() => globalThis.answers.length)).toBe(1);
  await window.app.evaluate(
    (_, path) => globalThis.answers[0]({ canceled: false, filePaths: [path] }),
    chosen,
  );
  await expect(() =>
    expect(readTree(chosen)).toEqual({ 'a.txt': 'a', 'b/1.txt': '1', 'b/2.txt': '2' }),
  ).toPass();
});

test('a read-only folder gets one offer to choose another', async ({ pack, folder, profile, env }) => {
  const archives = [pack('a.zip', { 'a.txt': 'a' }), pack('b.zip', { 'b.txt': 'b' })];
  chmodSync(folder, 0o555);
  // Root may write anywhere unless it gives that up.
  const electron = await ensureElectron();
  const asUser =
    process.getuid() === 0 ? 'setpriv --bounding-set -dac_override --inh-caps -dac_override' : '';
  const executablePath = join(profile, 'electron');
  writeFileSync(executablePath, `#!/bin/sh\nexec ${asUser} "$ELECTRON" "$@"\n`, { mode: 0o755 });
  const app = await _electron.launch({
    executablePath,
    args: [...electron.args, ...here(...archives)],
    env: { ...process.env, ...env, ELECTRON: electron.executablePath },
  });
  await keepRecentPromises(app);
  const window = new ValiseWindow(app, await app.firstWindow());
  await expect(window.dialog).toContainText('Valise cannot write to');
  await window.checkScreen('extract-here-read-only');

  const chosen = join(profile, 'chosen');
  await app.evaluate(({ dialog }, path) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
  }, chosen);
  await endWith(window, 'Choose Folder…');
  expect(readTree(chosen)).toEqual({ 'a.txt': 'a', 'b.txt': 'b' });
  expect(existsSync(join(folder, 'a.txt'))).toBe(false);
});

test('the decoder holds none of the sockets that Chromium waits on', async ({ launch, folder }) => {
  // 7-Zip decodes xz.
  writeSlowArchive(join(folder, 'slow.xz'), 3000, 'xz');
  await launch(here('slow.xz'));
  const isDecoder = (pid: string) =>
    /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(join(folder, 'slow.xz'));
  await expect(() => {
    const held = `/proc/${readdirSync('/proc').find(isDecoder)}/fd`;
    const sockets = readdirSync(held).filter((name) => statSync(join(held, name)).isSocket());
    expect(sockets.filter((descriptor) => Number(descriptor) > 2)).toEqual([]);
  }).toPass({ timeout: 30_000 });
});

test('notices come in a window when the system refuses the notification', async ({
  launch,
  runValise,
  folder,
}) => {
  const { app } = await launch();
  await app.evaluate(({ Notification }) => {
    Notification.isSupported = () => true;
    Notification.prototype.show = function () {
      this.emit('failed', {}, 'Not allowed');
    };
  });
  writeFileSync(join(folder, 'a.zip'), craftZip([{ name: 'twin' }, { name: 'twin' }]));
  const [page] = await Promise.all([app.waitForEvent('window'), runValise(here('a.zip'))]);
  await page.getByText('1 notice').click();
  await expect(page.locator('body')).toContainText('twin (2)');
});
