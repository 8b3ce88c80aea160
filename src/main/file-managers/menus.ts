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
  return process.platform === 'darwin' ? [finder] : linuxMenus();
}

function isInstalled(program: string): boolean {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));
}

const isInUse = ({ programs }: Menu): boolean => programs?.some(isInstalled) ?? true;

/** One menu's failure does not keep the others from changing. */
async function changeMenus(
  chosen: readonly Menu[],
  change: (menu: Menu) => Promise<boolean>,
): Promise<MenuReport> {
  const changed: Menu[] = [];
  const failures: Problem[] = [];
  for (const menu of chosen) {
    try {
      if (await change(menu)) changed.push(menu);
    } catch (error) {
      failures.push(problemOf(error));
    }
  }
  return {
    done: changed.map((menu) => menu.name),
    restart: changed.filter((menu) => menu.needsRestart && isInUse(menu)).map((menu) => menu.name),
    failures,
  };
}

/** Whether this user has entries of their own. Those that a package installed for everyone do not count. */
export async function hasMenus(): Promise<boolean> {
  const added = await Promise.all(menus().map((menu) => menu.isAdded().catch(() => false)));
  return added.includes(true);
}

/** The file managers of this system that show none of Valise's entries. */
export async function missingMenus(launcher: Launcher = currentLauncher()): Promise<Menu[]> {
  const inUse = menus().filter(isInUse);
  // A menu that cannot be read could not be added to either.
  const hasEntries = (menu: Menu): Promise<boolean | undefined> =>
    menu.isAdded().then(
      (isAdded) => isAdded || menu.isProvided?.(launcher),
      () => true,
    );
  const have = await Promise.all(inUse.map(hasEntries));
  return inUse.filter((_menu, at) => !have[at]);
}

export function addMenus(
  launcher: Launcher = currentLauncher(),
  chosen: readonly Menu[] = menus(),
): Promise<MenuReport> {
  return changeMenus(chosen, async (menu) => {
    await menu.add(launcher);
    return true;
  });
}

export function removeMenus(): Promise<MenuReport> {
  return changeMenus(menus(), async (menu) => {
    const wasAdded = await menu.isAdded();
    if (wasAdded) await menu.remove();
    return wasAdded;
  });
}
