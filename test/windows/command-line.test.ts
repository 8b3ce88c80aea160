import { once } from 'node:events';
import { copyFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/project.js';
import {
  startInWine,
  toWindowsPath,
  valiseArguments,
  windowsNode,
  wineEnvironment,
} from '../../scripts/wine/wine.js';
import { hasFileEndingIn, readTree, tempFolder, writeTree } from '../support/files';
import { packTree, run, sevenZip } from '../support/programs';
import { spawnForTest } from '../support/spawn-for-test';
import { inWine, succeeds } from './support/wine';

const HIDDEN = '0x2';

/** The installed layout, with Node in Electron's place. Returns the folder that the installer puts on the PATH. */
function install() {
  const folder = writeTree({ 'resources/bin': null });
  symlinkSync(windowsNode, join(folder, 'Valise.exe'));
  symlinkSync(root, join(folder, 'resources/app'));
  copyFileSync(join(root, 'scripts/dist/launchers/windows.cmd'), join(folder, 'resources/bin/valise.cmd'));
  return toWindowsPath(join(folder, 'resources/bin'));
}

/** Runs a batch file in a console, which Wine makes of a Unix terminal. */
function inConsole(cwd: string, ...lines: string[]) {
  const batch = join(tempFolder(), 'run.cmd');
  writeFileSync(batch, ['@echo off', `set PATH=${install()};%PATH%`, ...lines, ''].join('\r\n'));
  const env = { ...wineEnvironment(), BATCH: toWindowsPath(batch), SHELL: '/bin/sh' };
  // Only the console may echo: the terminal would show keys that come before Wine has taken it over.
  const terminal = spawnForTest(
    'script',
    ['-qec', 'stty -echo cols 200 rows 50; wine cmd /c "$BATCH"', '/dev/null'],
    {
      cwd,
      env,
    },
  );
  let screen = '';
  terminal.stdout.setEncoding('utf8').on('data', (text) => (screen += text));
  return {
    screen: () => screen,
    shows: (text: string) => expect.poll(() => screen).toContain(text),
    type: (keys: string) => terminal.stdin.write(keys),
    ended: once(terminal, 'exit'),
  };
}

test('wildcards and backslashes work', async () => {
  const cwd = writeTree({ 'src/a.txt': 'a', 'src/B.TXT': 'b', 'src/c.md': 'c', 'src/sub/d.txt': 'd' });
  await succeeds(['create', 'a.zip', 'src\\*.txt'], { cwd });
  expect(
    sevenZip(['l', '-slt', '-ba', 'a.zip'], { cwd })
      .toString()
      .match(/(?<=^Path = ).*/gm)
      .sort(),
  ).toEqual(['B.TXT', 'a.txt']);

  await succeeds(['create', 'a.7z', 'src'], { cwd });
  await succeeds(['extract', '*.7z', 'src\\sub', '--to', 'out\\here'], { cwd });
  expect(readTree(join(cwd, 'out'))).toEqual({ 'here/src/sub/d.txt': 'd' });
});

test('the installed command is found on the PATH, and passes its exit code on', async () => {
  const env = { WINEPATH: install() };
  expect(await inWine('cmd', ['/c', 'valise', 'list', 'missing.zip'], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('It does not exist.'),
  });
});

// As Electron leaves it: the process has a console, but its standard streams are not that console.
const UNCONNECTED = '<NUL >NUL 2>NUL';

test('the installed command asks for a password on the console, and hides it', async () => {
  const cwd = tempFolder();
  const archive = toWindowsPath(packTree('a.7z', { 'a.txt': 'a' }, ['-psesame']));
  const { screen, shows, type, ended } = inConsole(cwd, `valise extract ${archive} ${UNCONNECTED}`);
  await shows('a.7z:');
  type('sesame\r');
  await ended;
  expect(readTree(cwd)).toEqual({ 'a.txt': 'a' });
  expect(screen()).not.toContain('sesame');
});

test('the work folder is hidden while a question waits', async () => {
  const cwd = writeTree({ 'a.txt': 'old' });
  const archive = toWindowsPath(packTree('a.zip', { 'a.txt': 'new' }));
  const { shows, type, ended } = inConsole(cwd, `valise extract ${archive} --to .`);
  await shows('exists.');

  const workFolder = join(
    cwd,
    readdirSync(cwd).find((name) => name.startsWith('.valise')),
  );
  // Wine calls every name with a leading dot hidden, so this reads the attribute where Wine stores it.
  const read = 'import os, sys; print(os.getxattr(sys.argv[1], "user.DOSATTRIB").decode(), end="")';
  await expect.poll(() => run('python3', ['-c', read, workFolder]).toString()).toBe(HIDDEN);
  type('s\r');
  await ended;
  expect(readTree(cwd)).toEqual({ 'a.txt': 'old' });
});

test('Ctrl+C during an extraction stops 7-Zip and leaves nothing', async () => {
  const cwd = tempFolder();
  const archive = join(tempFolder(), 'zeros.7z');
  sevenZip(['a', '-mx1', '-sizeros', archive], { input: Buffer.alloc(600 * 2 ** 20) });
  const { child, ended } = startInWine(windowsNode, valiseArguments(['extract', archive]), { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  await expect.poll(() => hasFileEndingIn(cwd, '.part'), { interval: 5 }).toBe(true);
  child.kill('SIGINT');
  const { status, stderr } = await ended;
  expect(stderr.toString()).toContain('Cancelled.');
  expect(status).toBe(1);
  expect(readdirSync(cwd)).toEqual([]);
});
