// What the installable packages add to a system. scripts/dist/ reads this while it builds them.
import { dolphinActions, nemoActions, pcmanfmActions } from './linux/actions';
import { volumeType } from './linux/application';
import { extension } from './linux/nautilus';
import { archivePluginScript } from './linux/thunar';
import type { MenuFile } from './menu-files';
import type { Launcher } from './verbs';

export { archiveExtensions, archiveMimeTypes, firstVolumeExtension } from './archive-types';
export { descriptionKeys, desktopEntry, icon } from './linux/application';
export { modeOf } from './menu-files';
export { installerScript } from './win32/installer-script';

const under = (folder: string, file: MenuFile): MenuFile => ({ ...file, path: `${folder}/${file.path}` });

/** Paths below /usr. Scripts and Thunar's custom actions exist only per user. */
export function systemMenuFiles(launcher: Launcher): MenuFile[] {
  const data = [
    volumeType(),
    extension('Nautilus', launcher),
    extension('Caja', launcher),
    ...dolphinActions(launcher),
    ...nemoActions(launcher),
    ...pcmanfmActions(launcher),
  ];
  return [...data.map((file) => under('share', file)), under('libexec', archivePluginScript(launcher))];
}
