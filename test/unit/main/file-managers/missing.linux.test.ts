import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { nemoActions } from '../../../../src/main/file-managers/linux/actions';
import { addMenus, missingMenus } from '../../../../src/main/file-managers/menus';
import { writeTree } from '../../../support/files';
import { run } from '../../../support/programs';
import { freshHome, HOSTILE, python, recorder } from './support';

test('only file managers that are installed and have no entries count as missing', async () => {
  freshHome();
  const launcher = ['/opt/Valise/valise'];
  for (const { path, content } of nemoActions(launcher))
    writeTree({ [path]: content }, process.env.XDG_DATA_DIRS);
  const { PATH } = process.env;
  vi.stubEnv('PATH', writeTree({ thunar: '', nemo: '', dolphin: '' }));
  try {
    const missing = await missingMenus(launcher);
    expect(missing.map(({ name }) => name)).toEqual(['Dolphin', 'Thunar']);
    expect(await addMenus(launcher, missing)).toEqual({
      done: ['Dolphin', 'Thunar'],
      restart: ['Thunar'],
      failures: [],
    });
    expect(await missingMenus(launcher)).toEqual([]);
  } finally {
    vi.stubEnv('PATH', PATH);
  }
});

test('entries name the program whose removal hides them', async () => {
  const data = join(freshHome(), '.local/share');
  const program = recorder(HOSTILE);
  await addMenus([program]);
  // GLib is what Nemo and PCManFM read these keys with.
  const read = (file, group, key, kind = 'string') =>
    python(
      `import ctypes
glib = ctypes.CDLL('libglib-2.0.so.0')
glib.g_key_file_new.restype = ctypes.c_void_p
glib.g_key_file_get_string.restype = ctypes.c_char_p
glib.g_key_file_get_string_list.restype = ctypes.POINTER(ctypes.c_char_p)
keys = ctypes.c_void_p(glib.g_key_file_new())
file, group, key, kind = [word.encode() for word in sys.argv[1:]]
glib.g_key_file_load_from_file(keys, file, 0, None)
value = glib.g_key_file_get_string(keys, group, key, None) if kind == b'string' else glib.g_key_file_get_string_list(keys, group, key, None, None)[0]
print(json.dumps(value.decode()))`,
      join(data, file),
      group,
      key,
      kind,
    );
  expect(read('kio/servicemenus/valise-compress.desktop', 'Desktop Entry', 'TryExec')).toBe(program);
  expect(read('nemo/actions/valise-compress.nemo_action', 'Nemo Action', 'Dependencies', 'list')).toBe(
    program,
  );
  expect(read('file-manager/actions/valise-compress.desktop', 'X-Action-Profile main', 'TryExec')).toBe(
    program.replaceAll('%', '%%'),
  );

  const offered = () => run('gio', ['mime', 'application/zip']).toString();
  expect(offered()).toContain('valise.desktop');
  rmSync(program);
  expect(offered()).not.toContain('valise.desktop');
});
