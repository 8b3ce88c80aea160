import { lstatSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { addMenus, hasMenus, removeMenus } from '../../../../src/main/file-managers/menus';
import { systemMenuFiles } from '../../../../src/main/file-managers/packaging';
import { readTree, writeTree } from '../../../support/files';
import { run, valise, valiseScript } from '../../../support/programs';
import { freshHome } from './support';

const UCA = '.config/Thunar/uca.xml';
const OWN_ACTIONS = `<?xml version="1.0" encoding="UTF-8"?>
<actions>
<!-- <action><unique-id>valise-old</unique-id></action> -->
<action>
\t<name>Extract here</name>
\t<unique-id>1-1</unique-id>
\t<command>unzip %f $&amp;</command>
</action>
</actions>
`;

let home: string;
beforeEach(() => {
  home = freshHome();
  vi.stubEnv('DISPLAY', '');
  vi.stubEnv('WAYLAND_DISPLAY', '');
});

const read = (path: string) => readFileSync(join(home, path), 'utf8');

/** Files and their contents, without folders and the desktop's own caches. */
function files() {
  const isCache = (path: string) => /^\.local\/share\/mime\/(?!packages\/)|mimeinfo\.cache$/.test(path);
  return Object.fromEntries(
    Object.entries(readTree(home)).filter(([path, file]) => file !== null && !isCache(path)),
  );
}

test('integrate needs no display, repeats, and is undone without a trace', async () => {
  writeTree({ [UCA]: OWN_ACTIONS, '.local/share/nautilus/scripts/Extract here': 'mine' }, home);
  const before = files();
  expect(await hasMenus()).toBe(false);

  const { status, stdout } = valise(['integrate']);
  expect(status).toBe(0);
  expect(stdout).toContain('Nautilus, Dolphin, Thunar, Nemo, Caja, PCManFM');
  expect(await hasMenus()).toBe(true);
  const added = files();
  expect(read(UCA)).toContain(valiseScript);
  expect(read(UCA).startsWith(OWN_ACTIONS.replace('</actions>\n', ''))).toBe(true);

  expect(valise(['integrate']).status).toBe(0);
  expect(files()).toEqual(added);

  expect(valise(['integrate', '--remove']).status).toBe(0);
  expect(files()).toEqual(before);
  expect(await hasMenus()).toBe(false);
  expect(valise(['integrate', '--remove'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('no menu'),
  });
});

test('the desktop entry is valid, and claims archives and volumes but no documents', async () => {
  await addMenus(['/opt/my apps/100%/valise']);
  expect(
    run('desktop-file-validate', [join(home, '.local/share/applications/valise.desktop')]).toString(),
  ).toBe('');
  const claims = read('.local/share/applications/mimeinfo.cache');
  for (const type of ['zip', 'x-7z-compressed', 'x-compressed-tar', 'vnd.rar', 'x-split-archive']) {
    expect(claims).toContain(`application/${type}=valise.desktop;`);
  }
  expect(claims).not.toMatch(/java-archive|epub|document/);
  expect(read('.local/share/mime/globs2')).toContain('application/x-split-archive:*.7z.[0-9][0-9][0-9]');
});

test('a user’s file under one of Valise’s names is named and kept, and the other menus are added', () => {
  const taken = '.local/share/nemo/actions/valise-compress.nemo_action';
  writeTree({ [taken]: 'mine' }, home);
  const { status, stdout, stderr } = valise(['integrate']);
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringContaining('PCManFM'),
    expect.stringContaining(taken),
  ]);
  valise(['integrate', '--remove']);
  expect(files()).toEqual({ [taken]: 'mine' });
});

test('entries that the package installed for everyone are not doubled', async () => {
  const installed = systemMenuFiles(['/opt/Valise/valise']).map(({ path, content }) => [path, content]);
  vi.stubEnv('XDG_DATA_DIRS', join(writeTree(Object.fromEntries(installed)), 'share'));
  await addMenus(['/an/older/valise']);
  await addMenus(['/opt/Valise/valise']);
  expect(Object.keys(files()).filter((path) => /nemo|kio|python|file-manager/.test(path))).toEqual([]);
  expect(read(UCA)).toContain('<command>/opt/Valise/valise --extract-here -- %F</command>');
});

describe('Thunar’s list of actions', () => {
  test('starts as a copy of the system’s, which goes again', async () => {
    writeTree({ 'Thunar/uca.xml': OWN_ACTIONS }, process.env.XDG_CONFIG_DIRS);
    await addMenus(['/valise']);
    expect(read(UCA)).toContain('<unique-id>1-1</unique-id>');
    await removeMenus();
    expect(files()).toEqual({});
  });

  test('keeps its link, its mode and bytes that are not UTF-8', async () => {
    const bytes = Buffer.from(OWN_ACTIONS.replace('unzip', 'décomprime'), 'latin1');
    writeTree({ 'dotfiles/uca.xml': bytes, [UCA]: { link: '../../dotfiles/uca.xml' } }, home);
    const { mode } = statSync(join(home, UCA));
    await addMenus(['/valise']);
    expect(read('dotfiles/uca.xml')).toContain('<name>Extract to…</name>');
    await removeMenus();
    expect(lstatSync(join(home, UCA)).isSymbolicLink()).toBe(true);
    expect(statSync(join(home, UCA)).mode).toBe(mode);
    expect(readFileSync(join(home, UCA))).toEqual(bytes);
  });

  test.each(['', '<actions/>'])('may be as empty as "%s"', async (xml) => {
    writeTree({ [UCA]: xml }, home);
    await addMenus(['/valise']);
    expect(read(UCA)).toMatch(/<actions>\n(<action>.*?<\/action>\n){3}<\/actions>/s);
  });

  test('is left alone when it is damaged', async () => {
    const cut = OWN_ACTIONS.slice(0, -30);
    writeTree({ [UCA]: cut }, home);
    expect((await addMenus(['/valise'])).failures).toEqual([
      { code: 'menu-file-damaged', path: join(home, UCA) },
    ]);
    expect(read(UCA)).toBe(cut);
  });
});

describe('asking for a window', () => {
  test.each([
    [['lsit', 'a.zip'], 2, "'lsit' is neither a command nor a file"],
    [['--extract-here'], 2, 'needs at least one path'],
    [['--extract-here', '--compress', 'a.zip'], 2, 'cannot be used with'],
    [['a.zip'], 1, 'no display'],
    // A folder with the name of a command is still a path.
    [['--compress', '--', 'test'], 1, 'no display'],
    [['--extract-here', '--', 'integrate'], 1, 'no display'],
  ])('%j exits with %i', (args, status, message) => {
    expect(valise(args, { cwd: home })).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});
