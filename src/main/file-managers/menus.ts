// Adds Valise to this user's file managers, and takes it away again.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Problem } from '../../shared/problem';
import { problemOf } from '../archive/errors';
import { currentLauncher } from './launcher';
import { linuxMenus } from './linux/linux-menus';
import { finder } from './macos/finder';
import type { Menu } from './menu';
import type { Launcher } from './verbs';
import { explorer } from './win32/explorer';

export interface MenuReport {
  /** The names of the file managers that were changed. */
  readonly done: readonly string[];
  /** Those of them that are installed and show the change only after a restart. */
  readonly restart: readonly string[];
  readonly failures: readonly Problem[];
}

function menus(): readonly Menu[] {
  if (process.platform === 'win32') return [explorer];
  return process.platform === 'darwin' ? [finder] : linuxMenus;
}

function isInstalled(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));
}

/** One menu's failure does not keep the others from changing. */
async function changeMenus(change: (menu: Menu) => Promise<boolean>): Promise<MenuReport> {
  const changed: Menu[] = [];
  const failures: Problem[] = [];
  for (const menu of menus()) {
    try {
      if (await change(menu)) changed.push(menu);
    } catch (error) {
      failures.push(problemOf(error));
    }
  }
  return {
    done: changed.map((menu) => menu.name),
    restart: changed.filter((menu) => menu.readOnceBy?.some(isInstalled)).map((menu) => menu.name),
    failures,
  };
}

/** Whether this user has entries of their own. Those that a package installed for everyone do not count. */
export async function hasMenus(): Promise<boolean> {
  const added = await Promise.all(menus().map((menu) => menu.isAdded().catch(() => false)));
  return added.includes(true);
}

export function addMenus(launcher: Launcher = currentLauncher()): Promise<MenuReport> {
  return changeMenus(async (menu) => {
    await menu.add(launcher);
    return true;
  });
}

export function removeMenus(): Promise<MenuReport> {
  return changeMenus(async (menu) => {
    const wasAdded = await menu.isAdded();
    if (wasAdded) await menu.remove();
    return wasAdded;
  });
}
