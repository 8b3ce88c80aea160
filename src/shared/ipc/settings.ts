import * as v from 'valibot';
import type { Problem } from '../problem';
import { LanguageSetting, Switch, Theme, type SavedPassword, type Settings } from '../settings';
import { request } from './channel';

export interface SettingsState {
  readonly settings: Settings;
  readonly hasMenus: boolean;
  readonly passwords: readonly SavedPassword[];
}

/** The state after a change, and what the user should know about it. */
export interface SettingsChange {
  readonly view: SettingsState;
  readonly failures: readonly Problem[];
  /** File managers that show a change of their menus only after a restart. */
  readonly restart: readonly string[];
}

export const settingsRequests = {
  'settings:view': request(v.undefined()).returns<SettingsState>(),
  'settings:set': request(v.object({ name: Switch, value: v.boolean() })).returns<SettingsChange>(),
  'settings:set-theme': request(Theme).returns<SettingsChange>(),
  /** Loads the pages again, the caller's too unless the choice could not be saved. */
  'settings:set-language': request(LanguageSetting).returns<SettingsChange>(),
  /** The file managers that lack Valise's entries. Only the first call ever names any. */
  'settings:take-menu-offer': request(v.undefined()).returns<readonly string[]>(),
  'settings:add-missing-menus': request(v.undefined()).returns(),
  'settings:set-menus': request(v.boolean()).returns<SettingsChange>(),
  'settings:forget-passwords': request(v.array(v.string())).returns<SettingsChange>(),
};
