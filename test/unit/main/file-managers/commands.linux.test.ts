// Runs the command of every Linux menu entry as its file manager would.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { textIn } from '../../../../src/main/file-managers/labels';
import { desktopEntry } from '../../../../src/main/file-managers/linux/application';
import { archivePluginScript } from '../../../../src/main/file-managers/linux/thunar';
import { addMenus } from '../../../../src/main/file-managers/menus';
import { shellWords } from '../../../../src/main/file-managers/quoting';
import { writeTempFile, writeTree } from '../../../support/files';
import { run } from '../../../support/programs';
import { FLAGS, freshHome, HOSTILE, python, received, recorder } from './support';

const names = [`${HOSTILE}.zip`, '-rf.zip', 'two\nlines.zip'];
let home: string;
let folder: string;
let paths: string[];

beforeAll(async () => {
  home = freshHome();
  folder = writeTree(Object.fromEntries(names.map((name) => [name, ''])));
  paths = names.map((name) => join(folder, name));
  expect((await addMenus([recorder(HOSTILE), HOSTILE])).failures).toEqual([]);
});

const inData = (path: string) => join(home, '.local/share', path);

/** Has GLib, whose rules these file managers share, run the Exec line of a key file. */
function launch(keyFile: string) {
  const exec = keyFile.split('\n').find((line) => line.startsWith('Exec='));
  const entry = writeTempFile('a.desktop', `[Desktop Entry]\nType=Application\nName=A\n${exec}\n`);
  return received(run('gio', ['launch', entry, ...paths]));
}

/** Loads an extension against a stand-in for the file manager's classes, and activates one of its items. */
function extensionItems(family: string, mimeType: string, activate: string, locales = ['C']) {
  const script = `
import runpy, subprocess, types
family, source, mime_type, activate, *paths = sys.argv[1:]
Space = types.SimpleNamespace
class MenuItem(Space):
    def connect(self, signal, action): setattr(self, signal, action)
api = Space(MenuProvider=type('MenuProvider', (), {}), MenuItem=MenuItem)
sys.modules['gi.repository'] = Space(GLib=Space(get_language_names=lambda: ${JSON.stringify(locales)}), GObject=Space(GObject=type('GObject', (), {})), **{family: api})
files = [Space(get_location=lambda p=p: Space(get_path=lambda: p), get_mime_type=lambda: mime_type) for p in paths]
items = runpy.run_path(source)['ValiseMenu']().get_file_items(files)
start = subprocess.Popen
subprocess.Popen = lambda *args, **options: start(*args, stdout=subprocess.PIPE, **options)
output = b''.join(item.activate(None).stdout.read() for item in items if item.name.endswith(activate))
print(json.dumps({'labels': [item.label for item in items], 'args': output.decode().split('\\0')[:-1]}))`;
  const source = inData(`${family.toLowerCase()}-python/extensions/valise.py`);
  return python(script, family, source, mimeType, activate, ...paths);
}

describe.each([
  ['extract-here', 'Extract here'],
  ['extract-to', 'Extract to…'],
  ['compress', 'Compress…'],
])('%s passes hostile paths unchanged', (id, label) => {
  const expected = (selection = paths) => [HOSTILE, `--${id}`, '--', ...selection];

  test.each([
    ['Dolphin', `kio/servicemenus/valise-${id}.desktop`],
    ['Nemo', `nemo/actions/valise-${id}.nemo_action`],
    ['PCManFM', `file-manager/actions/valise-${id}.desktop`],
  ])('in %s', (_, file) => {
    const content = readFileSync(inData(file), 'utf8');
    expect(content).toContain(`\nName=${label}`);
    expect(launch(content)).toEqual(expected());
  });

  test.each([
    ['NAUTILUS', '.local/share/nautilus'],
    ['CAJA', '.config/caja'],
  ])('in a script of %s', (family, place) => {
    const script = join(home, place, 'scripts', `${label} (Valise)`);
    expect(received(run(script, names, { cwd: folder }))).toEqual(expected(names));

    const urls = paths.map((path) => pathToFileURL(path).href);
    const env = { [`${family}_SCRIPT_SELECTED_URIS`]: `${urls.join('\n')}\n` };
    expect(received(run(script, [], { env }))).toEqual(expected(urls));
  });

  test.each(['Nautilus', 'Caja'])('in the extension of %s', (family) => {
    expect(extensionItems(family, 'application/zip', id).args).toEqual(expected());
  });

  test('in Thunar', () => {
    const commands = python(
      `import xml.etree.ElementTree as xml
print(json.dumps({a.findtext('name'): a.findtext('command') for a in xml.parse(sys.argv[1]).getroot()}))`,
      join(home, '.config/Thunar/uca.xml'),
    );
    const command = commands[label].replace(/%./g, (code) => (code === '%%' ? '%' : '"$@"'));
    expect(received(run('sh', ['-c', command, 'sh', ...paths]))).toEqual(expected());
  });
});

test.each([
  [['de_AT', 'de', 'C'], 'de'],
  [['it_IT', 'it', 'C'], 'en'],
  [['en_GB', 'en', 'de', 'C'], 'en'],
] as const)('for the locales %j an extension speaks %s', (locales, language) => {
  const { labels } = extensionItems('Nautilus', 'application/zip', 'compress', [...locales]);
  expect(labels[0]).toBe(`${textIn(language).labels['extract-here']} (Valise)`);
});

test('an extension offers only to compress what is no archive', () => {
  expect(extensionItems('Nautilus', 'application/epub+zip', 'compress').labels).toEqual([
    'Compress… (Valise)',
  ]);
});

test('Thunar’s archive plug-in reaches each action', () => {
  const script = writeTempFile('valise.tap', archivePluginScript([recorder(HOSTILE)]).content);
  const calls = ['extract-here', 'extract-to', 'create'].map((action) =>
    run('sh', [script, action, folder, ...paths]),
  );
  expect(calls.map(received)).toEqual(FLAGS.map((flag) => [flag, '--', ...paths]));
});

test('any launcher survives a desktop entry and a shell', () => {
  const program = recorder('plain');
  const word = fc.string({ unit: fc.constantFrom(...`a %F'"$\`\\;&#~*\n\t=é`), minLength: 1 });
  fc.assert(
    fc.property(fc.array(word, { maxLength: 4 }), (words) => {
      expect(launch(desktopEntry([program, ...words]).content)).toEqual([...words, '--', ...paths]);
      expect(received(run('sh', ['-c', shellWords([program, ...words, 'end'])]))).toEqual([...words, 'end']);
    }),
    { numRuns: 40 },
  );
});

test('an extension shows nothing once Valise is gone', async () => {
  await addMenus([join(folder, 'removed/valise')]);
  expect(extensionItems('Nautilus', 'application/zip', 'compress').labels).toEqual([]);
});
