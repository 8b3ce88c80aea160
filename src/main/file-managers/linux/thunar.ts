import { lstat, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { DesktopText } from '../../../shared/text/desktop';
import { archiveWildcards } from '../archive-types';
import { byLocale, textIn } from '../labels';
import type { Menu } from '../menu';
import { onFile, readIfPresent, replaceFile, shellScript, type MenuFile } from '../menu-files';
import { escapePercent, escapeXml, shellWords } from '../quoting';
import { commandOf, verbs, type Launcher, type Verb } from '../verbs';
import { systemConfig, userConfig } from './folders';
import { ICON } from './key-file';
import { OWN_ID_PREFIX, withoutOwnActions, withOwnActions } from './thunar-actions';

const FILE = 'Thunar/uca.xml';
const EMPTY = '<?xml version="1.0" encoding="UTF-8"?>\n<actions>\n</actions>\n';
const FILE_CLASSES = ['audio-files', 'image-files', 'other-files', 'text-files', 'video-files'];

/** Latin-1 maps each byte to one character, so text in any encoding is written back as it was. */
const BYTES = 'latin1';

const localized = (tag: string, pick: (text: DesktopText) => string): string[] => [
  `\t<${tag}>${escapeXml(pick(textIn('en')))}</${tag}>\n`,
  ...byLocale(pick).map(([locale, text]) => `\t<${tag} xml:lang="${locale}">${escapeXml(text)}</${tag}>\n`),
];

function action(launcher: Launcher, verb: Verb): string {
  const forArchives = verb.takes === 'archives';
  const fields = {
    icon: ICON,
    'unique-id': OWN_ID_PREFIX + verb.id,
    command: `${escapePercent(shellWords(commandOf(launcher, verb)))} %F`,
    patterns: forArchives ? archiveWildcards.join(';') : '*',
  };
  const lines = [
    ...localized('name', ({ labels }) => labels[verb.id]),
    ...localized('description', ({ tips }) => tips[verb.id]),
    ...Object.entries(fields).map(([tag, text]) => `\t<${tag}>${escapeXml(text)}</${tag}>\n`),
    ...[...(forArchives ? [] : ['directories']), ...FILE_CLASSES].map((tag) => `\t<${tag}/>\n`),
  ];
  return Buffer.from(`<action>\n${lines.join('')}</action>\n`).toString(BYTES);
}

const userFile = (): string => join(userConfig(), FILE);

/** A user's file hides the system's, so a new one starts as a copy of it. */
async function systemActions(): Promise<string> {
  const copies = await Promise.all(systemConfig().map((folder) => readIfPresent(join(folder, FILE), BYTES)));
  return copies.find((xml) => xml !== undefined) ?? EMPTY;
}

async function save(xml: string): Promise<void> {
  const existing = await stat(userFile()).catch(() => undefined);
  await replaceFile(userFile(), Buffer.from(xml, BYTES), (existing?.mode ?? 0o600) & 0o777);
}

export const thunar: Menu = {
  name: 'Thunar',
  programs: ['thunar'],
  needsRestart: true,

  async isAdded() {
    const xml = (await readIfPresent(userFile(), BYTES)) ?? '';
    return withoutOwnActions(xml) !== xml;
  },

  add: (launcher) =>
    onFile(userFile(), async () => {
      const xml = (await readIfPresent(userFile(), BYTES)) || (await systemActions());
      await save(withOwnActions(xml, verbs.map((verb) => action(launcher, verb)).join('')));
    }),

  remove: () =>
    onFile(userFile(), async () => {
      const others = withoutOwnActions((await readIfPresent(userFile(), BYTES)) ?? '');
      const wasOnlyACopy = others === (await systemActions()) && !(await lstat(userFile())).isSymbolicLink();
      await (wasOnlyACopy ? rm(userFile()) : save(others));
    }),
};

/** Lets Thunar's archive plug-in use Valise. It is called with an action, a folder and the selection. */
export function archivePluginScript(launcher: Launcher): MenuFile {
  const content = shellScript(
    'case $1 in',
    '  create) flag=--compress ;;',
    '  *) flag=--$1 ;;',
    'esac',
    'shift 2',
    `exec ${shellWords(launcher)} "$flag" -- "$@"`,
  );
  return { path: 'thunar-archive-plugin/valise.tap', content, executable: true };
}
