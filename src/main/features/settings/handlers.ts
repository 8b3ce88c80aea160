import { nativeTheme } from 'electron';
import { settingsRequests, type SettingsChange, type SettingsState } from '../../../shared/ipc/settings';
import type { Problem } from '../../../shared/problem';
import type { LanguageSetting } from '../../../shared/settings';
import { allWindows, type AppWindow } from '../../app/app-window';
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

async function setLanguage(caller: AppWindow, language: LanguageSetting): Promise<SettingsChange> {
  const saving = stores.settings.update({ language });
  applyLanguage();
  const change = await afterSaving(saving);
  // A failure to save must stay in sight. Other kinds of window are short-lived, and would lose what was typed.
  const follows = (window: AppWindow): boolean =>
    window === caller ? change.failures.length === 0 : window.page === 'archive';
  for (const window of allWindows().filter(follows)) window.pageLoader.reload();
  return change;
}

export const settingsHandlers: Handlers<typeof settingsRequests> = {
  'settings:view': () => settingsState(),
  'settings:set': (_caller, { name, value }) => afterSaving(stores.settings.update({ [name]: value })),
  'settings:set-theme': (_caller, theme) => {
    const saving = stores.settings.update({ theme });
    applyTheme();
    return afterSaving(saving);
  },
  'settings:set-language': ({ window }, language) => setLanguage(window, language),
  'settings:take-menu-offer': takeMenuOffer,
  'settings:add-missing-menus': ({ window }) => addMissingMenus(window.board),
  'settings:set-menus': (_caller, areWanted) => setMenus(areWanted),
  'settings:forget-passwords': (_caller, ids) => afterSaving(stores.passwords.forget(ids)),
};
