// Nautilus and its fork Caja. Scripts always work, in a submenu; the extension puts entries in the menu
// itself, where the file manager's Python support is installed.
import { existsSync } from 'node:fs';
import { machine } from 'node:os';
import type { DesktopText } from '../../../shared/text/desktop';
import { archiveMimeTypes } from '../archive-types';
import { byLocale, signedLabel, textIn } from '../labels';
import { programOf } from '../launcher';
import { MARK, shellScript, type MenuFile } from '../menu-files';
import { shellWords } from '../quoting';
import { commandOf, verbs, type Launcher } from '../verbs';

export type Family = 'Nautilus' | 'Caja';

/** Whether the file manager can load an extension: that takes a library from a package of its own. */
export function hasPythonSupport(family: Family): boolean {
  const name = family.toLowerCase();
  return ['/usr/lib', '/usr/lib64', `/usr/lib/${machine()}-linux-gnu`].some((libraries) =>
    ['2.0', '3.0', '4'].some((api) =>
      existsSync(`${libraries}/${name}/extensions-${api}/lib${name}-python.so`),
    ),
  );
}

/** A script's label is its file's name, so it is in one language. */
export function scripts(family: Family, launcher: Launcher, text: DesktopText): MenuFile[] {
  return verbs.map((verb) => ({
    path: `${family.toLowerCase()}/scripts/${signedLabel(text, verb).replaceAll('/', '∕')}`,
    content: shellScript(
      '# Some views pass no arguments, only URLs.',
      'set -f',
      `[ $# -gt 0 ] || set -- $${family.toUpperCase()}_SCRIPT_SELECTED_URIS`,
      `exec ${shellWords(commandOf(launcher, verb))} "$@"`,
    ),
    executable: true,
  }));
}

export function extension(family: Family, launcher: Launcher): MenuFile {
  const entries = verbs.map((verb) => {
    const wordsOf = (text: DesktopText): string[] => [signedLabel(text, verb), text.tips[verb.id]];
    const words = { C: wordsOf(textIn('en')), ...Object.fromEntries(byLocale(wordsOf)) };
    return { ...verb, words: { ...words, en: words.C }, command: commandOf(launcher, verb) };
  });
  // JSON that holds only strings is also a valid Python literal.
  const content = `# ${MARK}
import os
import subprocess
from gi.repository import GLib, GObject, ${family}

PROGRAM = ${JSON.stringify(programOf(launcher))}
ARCHIVE_TYPES = ${JSON.stringify(archiveMimeTypes)}
ENTRIES = ${JSON.stringify(entries, undefined, 4)}


class ValiseMenu(GObject.GObject, ${family}.MenuProvider):
    def get_file_items(self, *arguments):
        files = arguments[-1]  # Older versions pass a window first.
        paths = [file.get_location().get_path() for file in files]
        if not paths or None in paths or not os.path.exists(PROGRAM):
            return []
        archives = all(file.get_mime_type() in ARCHIVE_TYPES for file in files)
        return [self.item(entry, paths) for entry in ENTRIES if archives or entry["takes"] == "anything"]

    def item(self, entry, paths):
        # The list of the user's locales ends with "C".
        label, tip = next(entry["words"][name] for name in GLib.get_language_names() if name in entry["words"])
        item = ${family}.MenuItem(name="Valise::" + entry["id"], label=label, tip=tip)
        item.connect("activate", lambda _: subprocess.Popen(entry["command"] + paths, start_new_session=True))
        return item
`;
  return { path: `${family.toLowerCase()}-python/extensions/valise.py`, content };
}
