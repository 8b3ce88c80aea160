import { nativeTheme } from 'electron';
import { settingsRequests, type SettingsChange, type SettingsState } from '../../../shared/ipc/settings';
import type { Problem } from '../../../shared/problem';
import { allWindows } from '../../app/app-window';
import { applyLanguage } from '../../app/language';
import type { Handlers } from '../../ipc/handler';
import { stores } from '../../stores/stores';
import { addMissingMenus, takeMenuOffer } from './menu-offer';

/** Pages, menus and title bars all follow this. */
export function applyTheme(): void {
  nativeTheme.themeSource = stores.settings.value.theme;
}

async function settingsState(): Promise<SettingsState> {
  const { hasMenus } = await import('../../file-managers/menus');
  return { settings: stores.settings.value, hasMenus: await hasMenus(), passwords: stores.passwords.list() };
}

async function afterSaving(saving: Promise<Problem | undefined>): Promise<SettingsChange> {
  const problem = await saving;
  return { view: await settingsState(), failures: problem ? [problem] : [], restart: [] };
}

async function setMenus(areWanted: boolean): Promise<SettingsChange> {
  const { addMenus, removeMenus } = await import('../../file-managers/menus');
  const { failures, restart } = await (areWanted ? addMenus() : removeMenus());
  return { view: await settingsState(), failures, restart };
}

export const settingsHandlers: Handlers<typeof settingsRequests> = {
  'settings:view': () => settingsState(),
  'settings:set': (_caller, { name, value }) => afterSaving(stores.settings.update({ [name]: value })),
  'settings:set-theme': (_caller, theme) => {
    const saving = stores.settings.update({ theme });
    applyTheme();
    return afterSaving(saving);
  },
  'settings:set-language': ({ window }, language) => {
    const saving = stores.settings.update({ language });
    applyLanguage();
    // A window of another kind is short-lived, and its form would lose what was typed.
    for (const other of allWindows())
      if (other !== window && other.page === 'archive') other.pageLoader.reload();
    return afterSaving(saving);
  },
  'settings:take-menu-offer': takeMenuOffer,
  'settings:add-missing-menus': ({ window }) => addMissingMenus(window.board),
  'settings:set-menus': (_caller, areWanted) => setMenus(areWanted),
  'settings:forget-passwords': (_caller, ids) => afterSaving(stores.passwords.forget(ids)),
};
