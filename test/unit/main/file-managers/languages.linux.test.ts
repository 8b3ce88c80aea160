import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { textIn } from '../../../../src/main/file-managers/labels';
import { addMenus, hasMenus, removeMenus } from '../../../../src/main/file-managers/menus';
import { run } from '../../../support/programs';
import { freshHome, python } from './support';

const LAUNCHER = ['/bin/true'];

/** The value that GLib, which most desktops read these files with, picks for a locale. */
const localeString = (file: string, group: string, key: string, locale: string) =>
  python(
    `import ctypes
glib = ctypes.CDLL('libglib-2.0.so.0')
glib.g_key_file_new.restype = ctypes.c_void_p
glib.g_key_file_get_locale_string.restype = ctypes.c_char_p
path, *wanted = (word.encode() for word in sys.argv[1:])
keys = ctypes.c_void_p(glib.g_key_file_new())
KEEP_TRANSLATIONS = 2
glib.g_key_file_load_from_file(keys, path, KEEP_TRANSLATIONS, None)
print(json.dumps(glib.g_key_file_get_locale_string(keys, *wanted, None).decode()))`,
    file,
    group,
    key,
    locale,
  );

test('desktop files and Thunar’s actions hold every language', async () => {
  const home = freshHome();
  await addMenus(LAUNCHER);
  const entry = join(home, '.local/share/applications/valise.desktop');
  const action = join(home, '.local/share/kio/servicemenus/valise-extract-here.desktop');
  expect(String(run('desktop-file-validate', [entry]))).not.toMatch(/error|warning/);
  const expected = { de_AT: 'de', pt_BR: 'pt-BR', zh_CN: 'zh-Hans', zh_TW: 'zh-Hant', it_IT: 'en' } as const;
  const labels = Object.entries(expected).map(([locale, language]) => {
    expect(localeString(entry, 'Desktop Entry', 'GenericName', locale)).toBe(textIn(language).genericName);
    return localeString(action, 'Desktop Action extract-here', 'Name', locale);
  });
  expect(labels).toEqual(Object.values(expected).map((language) => textIn(language).labels['extract-here']));
  expect(new Set(labels).size).toBe(5);
  expect(readFileSync(join(home, '.config/Thunar/uca.xml'), 'utf8')).toMatch(
    /<name xml:lang="ja">\P{ASCII}/u,
  );
});

test('scripts are named in the system’s language, and are still found after it changes', async () => {
  const scripts = join(freshHome(), '.local/share/nautilus/scripts');
  vi.stubEnv('LANGUAGE', '');
  vi.stubEnv('LC_ALL', 'C');
  await addMenus(LAUNCHER);
  expect(readdirSync(scripts)).toContain('Extract here (Valise)');

  vi.stubEnv('LC_ALL', 'ru_RU.UTF-8');
  await addMenus(LAUNCHER);
  expect(readdirSync(scripts)).toEqual(Array(3).fill(expect.stringMatching(/^\p{sc=Cyrillic}/u)));

  vi.stubEnv('LC_ALL', 'ko_KR.UTF-8');
  await removeMenus();
  expect([readdirSync(scripts), await hasMenus()]).toEqual([[], false]);
});
