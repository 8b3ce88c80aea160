// Valise's registry entries as data, for `valise integrate` and the installer alike.
import type { DesktopText } from '../../../shared/text/desktop';
import { archiveExtensions, firstVolumeExtension } from '../archive-types';
import { escapePercent } from '../quoting';
import { commandOf, verbs, type Launcher, type Verb } from '../verbs';

export interface RegistryKey {
  /** Below the hive. */
  readonly path: string;
  /** Strings by name; the name '' is the key's default value. */
  readonly values: Readonly<Record<string, string>>;
  /** Other programs write to this key too, so removing takes only the values. */
  readonly shared?: boolean;
}

export type RegistryText = Pick<DesktopText, 'archive' | 'comment' | 'labels'>;

export const CLASSES = 'Software\\Classes';
const OWN_KEY = 'Software\\Valise';
const CAPABILITIES = `${OWN_KEY}\\Capabilities`;
const PROG_ID = 'Valise.Archive';
export const PROG_ID_KEY = `${CLASSES}\\${PROG_ID}`;

const extensions = [...archiveExtensions, firstVolumeExtension].map((extension) => `.${extension}`);

function command(launcher: Launcher, verb?: Verb): string {
  // A Windows path cannot hold a quotation mark.
  const words = commandOf(launcher, verb).map((word) => (word.startsWith('--') ? word : `"${word}"`));
  return `${escapePercent(words.join(' '))} "%1"`;
}

function verbKeys(launcher: Launcher, icon: string, text: RegistryText, verb: Verb): RegistryKey[] {
  // Verbs under SystemFileAssociations stay whichever app is the default.
  const classes =
    verb.takes === 'archives'
      ? extensions.map((extension) => `SystemFileAssociations\\${extension}`)
      : ['*', 'Directory'];
  return classes.flatMap((name): RegistryKey[] => {
    const path = `${CLASSES}\\${name}\\shell\\Valise.${verb.id}`;
    return [
      // "Player" keeps the entry for up to 100 selected files instead of 15.
      { path, values: { MUIVerb: text.labels[verb.id], Icon: icon, MultiSelectModel: 'Player' } },
      { path: `${path}\\command`, values: { '': command(launcher, verb) } },
    ];
  });
}

/** Offers Valise under "Open with" and "Default apps". Only the user can make it the default. */
function associationKeys(launcher: Launcher, icon: string, text: RegistryText): RegistryKey[] {
  return [
    { path: PROG_ID_KEY, values: { '': text.archive } },
    { path: `${PROG_ID_KEY}\\DefaultIcon`, values: { '': icon } },
    { path: `${PROG_ID_KEY}\\shell\\open\\command`, values: { '': command(launcher) } },
    ...extensions.map((extension) => ({
      path: `${CLASSES}\\${extension}\\OpenWithProgids`,
      values: { [PROG_ID]: '' },
      shared: true,
    })),
    { path: OWN_KEY, values: {} },
    {
      path: CAPABILITIES,
      values: { ApplicationName: 'Valise', ApplicationDescription: text.comment },
    },
    {
      path: `${CAPABILITIES}\\FileAssociations`,
      values: Object.fromEntries(extensions.map((extension) => [extension, PROG_ID])),
    },
    { path: 'Software\\RegisteredApplications', values: { Valise: CAPABILITIES }, shared: true },
  ];
}

export function registryKeys(launcher: Launcher, icon: string, text: RegistryText): RegistryKey[] {
  return [
    ...associationKeys(launcher, icon, text),
    ...verbs.flatMap((verb) => verbKeys(launcher, icon, text, verb)),
  ];
}

/** The parent keys of Valise's keys for file types, which adding those may have created. Deepest first. */
export function containerPaths(keys: readonly RegistryKey[]): string[] {
  const paths = keys.flatMap(({ path, shared }) => {
    const parts = path.split('\\');
    return parts.map((_, depth) => parts.slice(0, shared ? depth + 1 : depth).join('\\'));
  });
  const isOfFileType = (path: string): boolean =>
    path.startsWith(`${CLASSES}\\`) && !path.includes('\\Valise.');
  return [...new Set(paths.filter(isOfFileType))].sort().reverse();
}
