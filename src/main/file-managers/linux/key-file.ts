import type { DesktopText } from '../../../shared/text/desktop';
import { byLocale, textIn } from '../labels';
import { MARK } from '../menu-files';
import { execWords } from '../quoting';
import { commandOf, type Launcher, type Verb } from '../verbs';

type Value = string | readonly string[];
export type Group = Readonly<Record<string, Value>>;

export const ICON = 'valise';

function encode(value: Value): string {
  if (typeof value !== 'string')
    return value.map((item) => `${encode(item).replaceAll(';', '\\;')};`).join('');
  return value.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
}

/** The INI-like format of desktop entries. */
export function keyFile(groups: Readonly<Record<string, Group>>): string {
  const blocks = Object.entries(groups).map(([name, group]) => {
    const lines = Object.entries(group).map(([key, value]) => `${key}=${encode(value)}\n`);
    return `[${name}]\n${lines.join('')}`;
  });
  return `# ${MARK}\n${blocks.join('\n')}`;
}

/** A key with its English value, and once more for each locale, as `Name[de]`. */
export const localized = (key: string, pick: (text: DesktopText) => Value): Group => ({
  [key]: pick(textIn('en')),
  ...Object.fromEntries(byLocale(pick).map(([locale, value]) => [`${key}[${locale}]`, value])),
});

/** A command that gets the whole selection as paths. */
export function execOf(launcher: Launcher, verb?: Verb): string {
  return `${execWords(commandOf(launcher, verb))} %F`;
}
