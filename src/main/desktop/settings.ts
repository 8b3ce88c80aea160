import type { SettingsChange, SettingsView } from '../../shared/ipc/desktop';
import type { Problem } from '../../shared/problem';
import { stores } from '../stores/stores';

export async function viewSettings(): Promise<SettingsView> {
  const { hasMenus } = await import('../file-managers/menus');
  return { settings: stores.settings.value, hasMenus: await hasMenus(), passwords: stores.passwords.list() };
}

export async function afterSaving(saving: Promise<Problem | undefined>): Promise<SettingsChange> {
  const problem = await saving;
  return { view: await viewSettings(), failures: problem ? [problem] : [], restart: [] };
}

export async function setMenus(areWanted: boolean): Promise<SettingsChange> {
  const { addMenus, removeMenus } = await import('../file-managers/menus');
  const { failures, restart } = await (areWanted ? addMenus() : removeMenus());
  return { view: await viewSettings(), failures, restart };
}
