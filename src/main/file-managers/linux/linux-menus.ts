import { join } from 'node:path';
import { LANGUAGES } from '../../../shared/language';
import type { DesktopText } from '../../../shared/text/desktop';
import { fileManagerText } from '../../../shared/text/file-managers';
import { systemText, textIn } from '../labels';
import type { Menu } from '../menu';
import {
  isMarked,
  readIfPresent,
  refreshCache,
  removeMarked,
  writeMarked,
  type MenuFile,
} from '../menu-files';
import type { Launcher } from '../verbs';
import { dolphinActions, nemoActions, pcmanfmActions } from './actions';
import { desktopEntry, icon, volumeType } from './application';
import { systemData, userConfig, userData } from './folders';
import { extension, hasPythonSupport, scripts, type Family } from './nautilus';
import { thunar } from './thunar';

/** `text` is for the files whose names are labels. */
type Files = (launcher: Launcher, text: DesktopText) => MenuFile[];

interface FileMenu extends Pick<Menu, 'name' | 'programs' | 'needsRestart' | 'isProvided'> {
  readonly data: Files;
  readonly config?: Files;
  readonly refresh?: () => Promise<void>;
}

/** A second copy of a file that Valise's package installed would show its entry twice. */
async function isInstalledForEveryone({ path, content }: MenuFile): Promise<boolean> {
  const copies = systemData().map((folder) => readIfPresent(join(folder, path)).catch(() => undefined));
  return (await Promise.all(copies)).includes(content);
}

const areInstalledForEveryone = async (files: readonly MenuFile[]): Promise<boolean> =>
  (await Promise.all(files.map(isInstalledForEveryone))).every(Boolean);

const isExtensionProvided = async (family: Family, launcher: Launcher): Promise<boolean> =>
  hasPythonSupport(family) && (await isInstalledForEveryone(extension(family, launcher)));

function madeOfFiles({ data, config = () => [], refresh, ...names }: FileMenu): Menu {
  const placed = (launcher: Launcher, text: DesktopText): [string, MenuFile][] => [
    ...data(launcher, text).map((file): [string, MenuFile] => [join(userData(), file.path), file]),
    ...config(launcher, text).map((file): [string, MenuFile] => [join(userConfig(), file.path), file]),
  ];
  // The system's language may have been another when they were added.
  const paths = (): string[] => [
    ...new Set(LANGUAGES.flatMap((language) => placed([], textIn(language)).map(([path]) => path))),
  ];

  return {
    isProvided: (launcher) => areInstalledForEveryone(data(launcher, systemText())),
    ...names,
    isAdded: async () => (await Promise.all(paths().map(isMarked))).includes(true),
    async add(launcher) {
      const files = new Map(placed(launcher, systemText()));
      for (const [path, file] of files) {
        await ((await isInstalledForEveryone(file)) ? removeMarked(path) : writeMarked(path, file));
      }
      for (const path of paths()) if (!files.has(path)) await removeMarked(path);
      await refresh?.();
    },
    async remove() {
      for (const path of paths()) await removeMarked(path);
      await refresh?.();
    },
  };
}

export const linuxMenus = (): readonly Menu[] => [
  madeOfFiles({
    name: 'Nautilus',
    programs: ['nautilus'],
    needsRestart: true,
    isProvided: (launcher) => isExtensionProvided('Nautilus', launcher),
    data: (launcher, text) => [...scripts('Nautilus', launcher, text), extension('Nautilus', launcher)],
  }),
  madeOfFiles({ name: 'Dolphin', programs: ['dolphin'], data: dolphinActions }),
  thunar,
  madeOfFiles({ name: 'Nemo', programs: ['nemo'], data: nemoActions }),
  madeOfFiles({
    name: 'Caja',
    programs: ['caja'],
    needsRestart: true,
    isProvided: (launcher) => isExtensionProvided('Caja', launcher),
    data: (launcher) => [extension('Caja', launcher)],
    config: (launcher, text) => scripts('Caja', launcher, text),
  }),
  madeOfFiles({
    name: 'PCManFM',
    programs: ['pcmanfm', 'pcmanfm-qt'],
    needsRestart: true,
    data: pcmanfmActions,
  }),
  madeOfFiles({
    name: fileManagerText.applicationList,
    programs: [],
    data: (launcher) => [desktopEntry(launcher), icon(), volumeType()],
    async refresh() {
      await refreshCache('update-mime-database', join(userData(), 'mime'));
      await refreshCache('update-desktop-database', join(userData(), 'applications'));
    },
  }),
];
