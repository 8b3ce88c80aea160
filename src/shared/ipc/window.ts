import * as v from 'valibot';
import type { ArchiveState } from './browse';
import { request } from './channel';
import { PathIds, PathId, type EntryId, type PickedPath } from './ids';
import type { BoardState } from './jobs';

export const MenuName = v.picklist(['file', 'edit', 'view', 'go', 'archive', 'help']);
export type MenuName = v.InferOutput<typeof MenuName>;

const Label = v.pipe(v.string(), v.maxLength(200));

export const MenuCommand = v.object({
  id: Label,
  label: Label,
  menu: MenuName,
  group: v.number(),
  shortcut: v.optional(v.pipe(Label, v.regex(/^[!-~]+$/))),
  /** The shortcut means something else in a text field. */
  rowsOnly: v.boolean(),
  enabled: v.boolean(),
  checked: v.optional(v.boolean()),
});
export type MenuCommand = v.InferOutput<typeof MenuCommand>;

export interface WindowStart {
  readonly archive: ArchiveState;
  readonly board: BoardState;
  /** What the window showed before its page was reloaded. */
  readonly folder: EntryId | undefined;
}

export const windowRequests = {
  'window:start': request(v.undefined()).returns<WindowStart>(),
  'window:log-error': request(v.pipe(v.string(), v.maxLength(16_384))).returns(),
  'window:show-log': request(v.undefined()).returns(),
  'window:reload-page': request(v.undefined()).returns(),
  'window:menu': request(v.pipe(v.array(MenuCommand), v.maxLength(200))).returns(),
  'window:choose-archives': request(v.undefined()).returns(),
  'window:open': request(v.array(PathId)).returns(),
  'window:reopen': request(v.undefined()).returns(),
  'window:recent': request(v.undefined()).returns<readonly PickedPath[]>(),
  'window:clear-recent': request(v.undefined()).returns(),
  'window:close-archive': request(v.undefined()).returns(),
  'window:close': request(v.undefined()).returns(),
  'window:choose-inputs': request(v.picklist(['files', 'folders'])).returns<readonly PickedPath[]>(),
  'window:are-archives': request(PathIds).returns<boolean>(),
};

export interface WindowEvents {
  /** Runs the renderer's command of this ID. */
  'window:command': string;
  'window:archive': ArchiveState;
  'window:recent-changed': undefined;
  /** The main process met an error that nothing caught. */
  'window:fault': undefined;
}
