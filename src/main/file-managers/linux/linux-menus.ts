import { join } from 'node:path';
import { fileManagerText } from '../../../shared/text/file-managers';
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
import { extension, scripts } from './nautilus';
import { thunar } from './thunar';

type Files = (launcher: Launcher) => MenuFile[];

interface FileMenu extends Pick<Menu, 'name' | 'readOnceBy'> {
  readonly data: Files;
  readonly config?: Files;
  readonly refresh?: () => Promise<void>;
}

/** A second copy of a file that Valise's package installed would show its entry twice. */
async function isInstalledForEveryone({ path, content }: MenuFile): Promise<boolean> {
  const copies = systemData().map((folder) => readIfPresent(join(folder, path)).catch(() => undefined));
  return (await Promise.all(copies)).includes(content);
}

function madeOfFiles({ data, config = () => [], refresh, ...names }: FileMenu): Menu {
  const placed = (launcher: Launcher): [string, MenuFile][] => [
    ...data(launcher).map((file): [string, MenuFile] => [join(userData(), file.path), file]),
    ...config(launcher).map((file): [string, MenuFile] => [join(userConfig(), file.path), file]),
  ];
  const paths = (): string[] => placed([]).map(([path]) => path);

  return {
    ...names,
    isAdded: async () => (await Promise.all(paths().map(isMarked))).includes(true),
    async add(launcher) {
      for (const [path, file] of placed(launcher)) {
        await ((await isInstalledForEveryone(file)) ? removeMarked(path) : writeMarked(path, file));
      }
      await refresh?.();
    },
    async remove() {
      for (const path of paths()) await removeMarked(path);
      await refresh?.();
    },
  };
}

export const linuxMenus: readonly Menu[] = [
  madeOfFiles({
    name: 'Nautilus',
    readOnceBy: ['nautilus'],
    data: (launcher) => [...scripts('Nautilus', launcher), extension('Nautilus', launcher)],
  }),
  madeOfFiles({ name: 'Dolphin', data: dolphinActions }),
  thunar,
  madeOfFiles({ name: 'Nemo', data: nemoActions }),
  madeOfFiles({
    name: 'Caja',
    readOnceBy: ['caja'],
    data: (launcher) => [extension('Caja', launcher)],
    config: (launcher) => scripts('Caja', launcher),
  }),
  madeOfFiles({ name: 'PCManFM', readOnceBy: ['pcmanfm', 'pcmanfm-qt'], data: pcmanfmActions }),
  madeOfFiles({
    name: fileManagerText.applicationList,
    data: (launcher) => [desktopEntry(launcher), icon(), volumeType()],
    async refresh() {
      await refreshCache('update-mime-database', join(userData(), 'mime'));
      await refreshCache('update-desktop-database', join(userData(), 'applications'));
    },
  }),
];
