import * as v from 'valibot';
import type { Problem } from '../problem';
import { settingsSchema, type SavedPassword, type Settings } from '../settings';
import { request } from './channel';
import { EntryId, Index, Selection } from './ids';

export interface SettingsView {
  readonly settings: Settings;
  readonly hasMenus: boolean;
  readonly passwords: readonly SavedPassword[];
}

/** The state after a change, and what the user should know about it. */
export interface SettingsChange {
  readonly view: SettingsView;
  readonly failures: readonly Problem[];
  /** File managers that show a change of their menus only after a restart. */
  readonly restart: readonly string[];
}

export const desktopRequests = {
  /** Stages a pressed selection in case it is about to be dragged. Abort it on release. */
  'drag:anticipate': request(Selection).returns(),
  /** True once every selected file is staged and verified. */
  'drag:stage': request(Selection).returns<boolean>(),
  /** Hands the staged selection to the system. The button must be down. */
  'drag:start': request(Selection).returns(),
  'entry:copy': request(Selection).returns(),
  'entry:open': request(EntryId).returns(),

  'settings:view': request(v.undefined()).returns<SettingsView>(),
  'settings:set': request(
    v.object({ name: v.keyof(settingsSchema), value: v.boolean() }),
  ).returns<SettingsChange>(),
  'settings:set-menus': request(v.boolean()).returns<SettingsChange>(),
  'settings:forget-passwords': request(v.array(v.string())).returns<SettingsChange>(),

  /** Makes the progress window as tall as what it shows. */
  'quick-extract:fit': request(Index).returns(),
};

export type DesktopEvents = Record<never, never>;
