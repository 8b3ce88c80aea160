import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTree, writeTree } from '../support/files';
import { poll } from '../support/poll';
import { run } from '../support/programs';
import { expect, test } from './support/desktop';

test('switches are off at first, work by keyboard, and outlast the process', async ({ launch, env }) => {
  const first = await launch([], { env });
  await expect(first.button('Open…')).toBeVisible();
  await first.press('Control+,');
  await expect(first.dialog.getByRole('checkbox', { checked: false })).toHaveCount(5);
  await first.checkScreen('settings');
  await first.press('Tab', 'Tab', 'Tab', 'Tab', 'Space', 'Tab', 'Space', 'Escape');
  await expect(first.dialog).toHaveCount(0);
  await first.app.close();

  const second = await launch([], { env });
  await second.menu('settings');
  await expect(second.dialog.getByLabel('Show the result')).toBeChecked();
  await expect(second.dialog.getByLabel('Move the archive to the trash')).toBeChecked();
  await expect(second.dialog.getByRole('checkbox', { checked: true })).toHaveCount(2);
});

test('the menu switch adds and removes the entries, and an unsaved change says so', async ({
  launch,
  env,
  profile,
}) => {
  writeTree({ 'data/settings.json': '{"version":99}' }, profile);
  const window = await launch([], { env });
  await window.menu('settings');
  const actions = join(env.XDG_CONFIG_HOME, 'Thunar/uca.xml');
  const hasEntries = () => existsSync(actions) && readFileSync(actions, 'utf8').includes('--extract-here');

  await window.dialog.getByLabel('right-click menu').check();
  await expect(window.dialog).toContainText(/Restart .*Thunar/);
  expect(hasEntries()).toBe(true);
  await window.dialog.getByLabel('right-click menu').uncheck();
  await expect(window.dialog).toContainText(/Restart .*Thunar/);
  expect(hasEntries()).toBe(false);

  await window.dialog.getByLabel('Keep __MACOSX').check();
  await expect(window.dialog.getByRole('alert')).toContainText('A newer Valise wrote this file');
});

const START_KEYRING =
  'printf login | gnome-keyring-daemon --unlock --components=secrets --foreground >/dev/null & ' +
  'gdbus wait --session org.freedesktop.secrets; echo "$DBUS_SESSION_BUS_ADDRESS"; wait';

/** Runs on a session bus of its own, with an unlocked GNOME Keyring on it. */
const keyringTest = test.extend({
  async env({ env }, use) {
    const bus = spawn('dbus-run-session', ['sh', '-c', START_KEYRING], {
      env: { PATH: process.env.PATH, XDG_RUNTIME_DIR: env.HOME, ...env },
      stdio: ['ignore', 'pipe', 'ignore'],
      detached: true,
    });
    const address = String((await once(bus.stdout, 'data'))[0]).trim();
    await use({ ...env, DBUS_SESSION_BUS_ADDRESS: address, XDG_CURRENT_DESKTOP: 'GNOME' });
    process.kill(-bus.pid, 'SIGKILL');
  },
});

keyringTest(
  'a remembered password is kept by the keyring, tried unasked, and forgotten',
  async ({ env, launch, runValise, pack, folder, profile }) => {
    const archive = pack('a.7z', { 'a.txt': 'a' }, ['-popen-sesame', '-mhe']);
    const window = await launch([archive], { env });
    await window.dialog.getByLabel('Password', { exact: true }).fill('open-sesame');
    await window.dialog.getByLabel('Remember this password').check();
    await window.button('Unlock').click();
    await expect(window.names).toHaveText(['a.txt']);
    await window.app.close();
    expect(readFileSync(join(profile, 'data/passwords.json'), 'utf8')).toContain('a.7z');
    expect(() => run('grep', ['-rq', 'open-sesame', profile])).toThrow();

    expect(await runValise(['--extract-here', pack('b.zip', { 'b.txt': 'b' }, ['-popen-sesame'])])).toBe(0);
    expect(readTree(folder)['b.txt']).toBe('b');

    const later = await launch([], { env });
    await later.menu('settings');
    await expect(later.dialog.getByRole('listitem')).toContainText('a.7z');
    await later.checkScreen('settings-passwords');
    await later.button('Forget the password of “a.7z”').click();
    await expect(later.dialog.getByRole('listitem')).toHaveCount(0);
    await later.press('Escape');
    await later.page.getByRole('button', { name: /a\.7z/ }).click();
    await expect(later.dialog).toContainText('Password needed');
  },
);

test('the theme applies at once, and from the start of the next launch', async ({ launch }) => {
  const isDark = async ({ page }) => {
    await page.emulateMedia({ colorScheme: null });
    return page.evaluate(() => getComputedStyle(document.body).backgroundColor === 'rgb(30, 31, 34)');
  };
  const first = await launch();
  await first.resize(700, 450);
  await first.menu('settings');
  await first.checkScreen('settings-small');
  await first.dialog.getByText('Dark').click();
  await poll(() => isDark(first)).toBe(true);
  await first.app.close();

  const second = await launch();
  await second.menu('settings');
  expect(await isDark(second)).toBe(true);
  await second.dialog.getByText('Light').click();
  await poll(() => isDark(second)).toBe(false);
});

test.describe('on the first launch', () => {
  test.use({ isFirstLaunch: true });

  test('the missing entries are offered, and added', async ({ launch, env }) => {
    const window = await launch([], { env });
    await expect(window.jobs).toContainText(/right-click menu of .*Thunar/);
    await window.resize(700, 450);
    await window.checkScreen('menu-offer');
    await window.button('Add to Menu').click();
    await expect(window.jobs).toContainText(/restart .*Thunar/);
    expect(readFileSync(join(env.XDG_CONFIG_HOME, 'Thunar/uca.xml'), 'utf8')).toContain('--extract-here');
  });

  test('an offer that is declined does not come again', async ({ launch, env }) => {
    const first = await launch([], { env });
    await first.button('Dismiss').click();
    await expect(first.jobs).toBeEmpty();
    await first.app.close();
    const second = await launch([], { env });
    expect(await second.request('settings:take-menu-offer')).toEqual({ ok: true, value: [] });
    await expect(second.jobs).toBeEmpty();
    expect(existsSync(join(env.XDG_CONFIG_HOME, 'Thunar'))).toBe(false);
  });
});
