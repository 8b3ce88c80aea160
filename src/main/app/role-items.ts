// The menu items that Electron carries out itself. Left alone, it would label them in English.
import type { MenuItemConstructorOptions } from 'electron';
import { roleText } from '../../shared/text/window';

type Role = Exclude<keyof typeof roleText, 'quitOnWindows' | 'quitOnMac'>;

export const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

function labelOf(role: Role): string {
  if (role === 'quit' && process.platform === 'win32') return roleText.quitOnWindows;
  return role === 'quit' && process.platform === 'darwin' ? roleText.quitOnMac : roleText[role];
}

export const roleItem = (role: Role): MenuItemConstructorOptions => ({ role, label: labelOf(role) });

export const roleItems = (...roles: Role[]): MenuItemConstructorOptions[] => roles.map(roleItem);

export const macAppMenu = (): MenuItemConstructorOptions => ({
  role: 'appMenu',
  submenu: [
    roleItem('about'),
    SEPARATOR,
    roleItem('services'),
    SEPARATOR,
    ...roleItems('hide', 'hideOthers', 'unhide'),
    SEPARATOR,
    roleItem('quit'),
  ],
});

export const macWindowMenu = (): MenuItemConstructorOptions => ({
  ...roleItem('windowMenu'),
  submenu: [...roleItems('minimize', 'zoom'), SEPARATOR, roleItem('front')],
});
