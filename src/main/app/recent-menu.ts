import { basename, dirname } from 'node:path';
import type { MenuItemConstructorOptions } from 'electron';
import { menuText } from '../../shared/text/window';
import { stores } from '../stores/stores';
import type { AppWindow } from './app-window';
import { openArchiveWindow } from './archive-windows';

/** A single ampersand would mark the next letter as the item's key. */
export const menuLabel = (text: string): string => text.replaceAll('&', '&&');

/** File > Open Recent. The main process makes it, because a page never names a path. */
export function recentMenu(window: AppWindow | undefined): MenuItemConstructorOptions {
  const paths = stores.recent.list().map(({ path }) => path);
  const items = paths.map((path): MenuItemConstructorOptions => {
    const name = basename(path);
    const hasNamesake = paths.some((other) => other !== path && basename(other) === name);
    return {
      label: menuLabel(menuText.recentArchive(name, hasNamesake ? dirname(path) : undefined)),
      click: () => openArchiveWindow(path, window),
    };
  });
  return {
    id: 'open-recent',
    label: menuText.openRecent,
    enabled: items.length > 0,
    submenu: [
      ...items,
      { type: 'separator' },
      { label: menuText.clearRecent, click: () => stores.recent.clear() },
    ],
  };
}
