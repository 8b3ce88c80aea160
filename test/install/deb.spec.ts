// Installs the .deb on this system, uses it as someone who is not root, and removes it again.
// VALISE_DEB=<file> tests that package instead of building one.
import { expect, test, type Page } from '@playwright/test';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LANGUAGES } from '../../src/shared/language';
import { readTree, seededBytes, writeTree } from '../support/files';
import { run } from '../support/programs';
import { userWithFuse } from './support/fuse-user';
import { builtPackage } from './support/packages';
import { centreOf, Screen, type Point } from './support/screen';
import { User } from './support/user';

const HOSTILE = `-it's "100%F" $HOME; \`id\``;
const TREE = {
  'notes.txt': 'notes',
  'photos/one.bin': seededBytes(300, 1, 'noise').toString('hex'),
  'photos/deep/two.txt': 'two',
};
const under = (folder: string) =>
  Object.fromEntries(Object.entries(TREE).map(([path, text]) => [`${folder}/${path}`, text]));

const apt = (...args: string[]) =>
  run('apt-get', ['--yes', '-o', 'DPkg::Lock::Timeout=300', ...args], {
    env: { DEBIAN_FRONTEND: 'noninteractive' },
  });

let isInstalled = false;
let screen: Screen;
let user: User;

test.describe.configure({ mode: 'serial' });

test.beforeAll(() => {
  test.setTimeout(600_000);
  expect(process.getuid(), 'Installing a package needs root.').toBe(0);
  apt(
    'install',
    '--reinstall',
    '--no-install-recommends',
    resolve(process.env.VALISE_DEB ?? builtPackage('deb')),
  );
  isInstalled = true;
});

test.afterAll(() => void (isInstalled && apt('purge', 'valise')));

test.beforeEach(async () => {
  screen = await Screen.start();
  user = new User(screen);
});

test.afterEach(() => screen.stop());

function extractedIn(folder: string) {
  const files = Object.entries(readTree(join(user.home, folder)));
  return Object.fromEntries(files.filter(([path]) => !/\.(zip|7z|gz)$/.test(path)));
}

const eventually = (check: () => unknown) => expect(check).toPass({ timeout: 60_000 });

/** Selects and copies everything in a window, until the clipboard shows that it holds these names. */
function selectAll(window: string, names: string[]) {
  return eventually(async () => {
    await screen.focus(window);
    await screen.xdotool('key', 'ctrl+a', 'ctrl+c');
    const copied = user.runOnScreen(
      'xclip',
      '-o',
      '-selection',
      'clipboard',
      '-t',
      'x-special/gnome-copied-files',
    );
    expect(
      copied
        .match(/(?<=\/)[^/\r\n]+$/gm)
        .map(decodeURIComponent)
        .sort(),
    ).toEqual(names);
  });
}

/** Where a page begins on the screen, which it learns from the real pointer passing over `inside`. */
async function originOf(page: Page, inside: Point): Promise<Point> {
  await page.evaluate(() =>
    addEventListener('mousemove', ({ screenX, screenY, clientX, clientY }) => {
      globalThis.pageOrigin = { x: screenX - clientX, y: screenY - clientY };
    }),
  );
  await screen.glide({ ...inside, x: inside.x - 100 }, inside);
  return (await page.waitForFunction(() => globalThis.pageOrigin)).jsonValue();
}

test('installs a valid desktop entry, an icon, MIME types, and one 7-Zip with its licence', () => {
  expect(user.run('desktop-file-validate', '/usr/share/applications/valise.desktop')).toBe('');
  expect(existsSync('/usr/share/icons/hicolor/48x48/apps/valise.png')).toBe(true);
  expect(user.run('man', 'valise')).toContain('valise extract ARCHIVE');
  expect(user.run('fish', '-c', 'complete -C "valise extr"')).toContain('extract');
  expect(user.run('zsh', '-c', 'autoload compinit; compinit -uD; print $_comps[valise]')).toContain(
    '_valise',
  );
  expect(existsSync('/usr/share/bash-completion/completions/valise')).toBe(true);
  user.write({ 'set.7z.002': seededBytes(99, 1, 'noise') });
  expect(user.run('gio', 'info', 'set.7z.002')).toContain('content-type: application/x-split-archive');
  for (const type of ['zip', 'x-7z-compressed', 'x-compressed-tar', 'x-split-archive']) {
    expect(user.run('gio', 'mime', `application/${type}`)).toContain('valise.desktop');
  }
  const files = user.run('dpkg', '--listfiles', 'valise').split('\n');
  expect(files.filter((file) => /\/7z(z|a)\w*$/.test(file))).toEqual(['/opt/Valise/resources/7zip/7zz']);
  expect(readdirSync('/opt/Valise/resources/7zip')).toContain('License.txt');
});

test('its commands need no display', () => {
  const tree = { ...TREE, 'app.asar': 'not a package' };
  user.archive('a.7z', tree);
  expect(user.run('valise', 'list', 'a.7z')).toContain('photos/deep/two.txt');
  user.run('valise', 'extract', 'a.7z', '--to', 'out');
  user.run('valise', 'create', 'b.tar.zst', 'out');
  user.run('valise', 'extract', 'b.tar.zst', '--to', 'again');
  expect(readTree(join(user.home, 'again/out'))).toEqual(tree);
  expect(() => user.run('valise', 'a.7z')).toThrow('no display');
});

test('xdg-open shows the entries, and a second archive goes to the same instance', async () => {
  user.run('xdg-mime', 'default', 'valise.desktop', 'application/zip', 'application/x-compressed-tar');
  user.launch('xdg-open', user.archive('a.zip', TREE));
  const first = await screen.window('^a.zip .+ Valise$');

  // Nothing reaches into an app that the desktop started, so its rows are read by copying them.
  await selectAll(first, ['notes.txt', 'photos']);

  const opener = user.launch('xdg-open', user.archive('b.tar.gz', TREE));
  expect(await once(opener, 'exit')).toEqual([0, null]);
  const second = await screen.window('^b.tar.gz .+ Valise$');
  expect(await screen.xdotool('getwindowpid', second)).toBe(await screen.xdotool('getwindowpid', first));
});

for (const [kind, switches] of Object.entries({
  namespaces: [],
  'the setuid helper': ['--disable-namespace-sandbox'],
})) {
  test(`pages run in a sandbox made with ${kind}`, async () => {
    const { page } = await user.openAndWatch(user.archive('a.zip', TREE), ...switches);
    await expect(page.locator('.row-name')).toHaveText(['photos', 'notes.txt']);
    const renderers = user.processes('renderer');
    expect(renderers).not.toEqual([]);
    for (const { command, status } of renderers) {
      expect(command).not.toContain('--no-sandbox');
      expect(status).toMatch(/^Seccomp:\s+2$/m);
      expect(status, 'a process namespace of its own').toMatch(/^NSpid:\s+\d+\s+\d+/m);
    }
  });
}

test("it speaks the system's language, and has only those of Chromium's that it speaks", async () => {
  // English and Spanish each come in two variants.
  expect(readdirSync('/opt/Valise/locales')).toHaveLength(LANGUAGES.length + 2);
  expect(readFileSync('/usr/share/applications/valise.desktop', 'utf8')).toMatch(
    /^Comment\[ja\]=.*アーカイブ/m,
  );
  user.screenOptions = { ...user.options, env: { ...user.options.env, LANG: 'ja_JP.UTF-8' } };
  const { page } = await user.openAndWatch(user.archive('a.zip', TREE));
  await expect(page.getByRole('columnheader', { name: '更新日時' })).toBeVisible();
});

test('the installed "Extract here" command gives the right tree, and ends', () => {
  const menu = readFileSync('/usr/share/kio/servicemenus/valise-extract-here.desktop', 'utf8');
  const [program, ...args] = menu.match(/^Exec=(.*) %F$/m)[1].split(' ');
  const archives = [
    user.archive(`files/${HOSTILE}.zip`, TREE),
    user.archive('files/one.7z', under('project')),
  ];
  user.runOnScreen(program, ...args, ...archives);
  expect(extractedIn('files')).toEqual({ ...under(HOSTILE), ...under('project') });
});

test('"Extract here" works in Thunar after valise integrate', async () => {
  user.archive(`files/${HOSTILE}.zip`, TREE);
  user.archive('files/b.tar.gz', under('project'));
  user.run('valise', 'integrate');
  // A key runs the menu's entry, on the same conditions, wherever in the menu it is.
  user.write({
    '.config/Thunar/accels.scm':
      '(gtk_accel_path "<Actions>/ThunarActions/uca-action-valise-extract-here" "F7")\n',
  });
  const { window } = await screen.openThunar(join(user.home, 'files'), user.options);
  await selectAll(window, [`${HOSTILE}.zip`, 'b.tar.gz']);
  await screen.xdotool('key', 'F7');
  await eventually(() => expect(extractedIn('files')).toEqual({ ...under(HOSTILE), ...under('project') }));
});

/** Selects all that the archive shows, and drags it to the folder `target` in Thunar. */
async function dragAllToThunar(archive: string) {
  user.write({ target: null });
  const { box } = await screen.openThunar(join(user.home, 'target'), user.screenOptions);
  const { window, page } = await user.openAndWatch(archive);
  const place = { x: 50, y: 100, width: 1100, height: 700 };
  await screen.place(window, place);
  await screen.focus(window);
  await expect(page.locator('.row-name')).toHaveText(['photos', 'notes.txt']);
  await screen.xdotool('key', 'ctrl+a');
  await expect(page.locator('[aria-selected="true"] .row-name')).toHaveCount(2);

  const name = await page.locator('.row-name').last().boundingBox();
  const origin = await originOf(page, centreOf(place));
  await screen.drag(
    { x: origin.x + name.x + 10, y: origin.y + centreOf(name).y },
    centreOf(box),
    await screen.untilDragging(),
  );
  return page;
}

test('a file and a folder drag into Thunar', async () => {
  await dragAllToThunar(user.archive('a.zip', TREE));
  await eventually(() => expect(extractedIn('target')).toEqual(TREE));
});

test('the first drag from an encrypted zip arrives through FUSE, with nothing staged', async () => {
  user = await userWithFuse(screen);
  const page = await dragAllToThunar(user.archive('a.zip', TREE, ['-psesame', '-mem=AES256']));
  await page.getByLabel('Password', { exact: true }).fill('sesame');
  await page.keyboard.press('Enter');
  await eventually(() => expect(extractedIn('target')).toEqual(TREE));
  expect(
    user.run('find', '.cache/valise', '-name', 'view-*', '-prune', '-o', '-name', 'files', '-print'),
  ).toBe('');
});

test('a 1 GB folder arrives whole from one drag, and the cache stays under 100 MB', async () => {
  test.setTimeout(600_000);
  user = await userWithFuse(screen);
  const source = writeTree(TREE);
  const noise = seededBytes(1_000_003, 1, 'noise');
  for (let part = 0; part < 10; part++)
    writeFileSync(join(source, `photos/${part}.raw`), Buffer.alloc(100e6, noise.subarray(part)));
  await dragAllToThunar(user.archive('a.zip', source, ['-mx0']));

  let mostCached = 0;
  await expect(() => {
    mostCached = Math.max(mostCached, user.cachedBytes());
    run('diff', ['-rq', source, join(user.home, 'target')]);
  }).toPass({ intervals: [100], timeout: 300_000 });
  expect(mostCached).toBeLessThan(100e6);
});

test('uninstalls cleanly', () => {
  const files = user
    .run('dpkg', '--listfiles', 'valise')
    .split('\n')
    .filter((file) => /valise/i.test(file));
  expect(files).toContain('/usr/bin/valise');
  apt('remove', 'valise');
  isInstalled = false;
  expect(files.filter(existsSync)).toEqual([]);
  expect(user.run('gio', 'mime', 'application/zip')).not.toContain('valise');
  expect(readFileSync('/usr/share/mime/globs2', 'utf8')).not.toContain('x-split-archive');
});
