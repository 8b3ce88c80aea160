import type { handOverRequests } from '../../../shared/ipc/hand-over';
import type { AppWindow } from '../../app/app-window';
import type { Handlers } from '../../ipc/handler';
import { canDragOut, Giver } from './giver';
import { anticipateOffer } from './offer';
import { inDefaultApp, openEntry, stageToOpen } from './open-entry';
import { appsFor, chooseOpener, inApp } from './open-with';
import type { UpdateEntry } from './save-watcher';

export function handOverHandlers(updateEntry: UpdateEntry): Handlers<typeof handOverRequests> {
  const givers = new WeakMap<AppWindow, Giver>();
  const giverOf = (window: AppWindow): Giver => {
    const giver = givers.get(window) ?? new Giver(window, updateEntry);
    givers.set(window, giver);
    return giver;
  };
  return {
    'hand-over:anticipate': ({ window, signal }, selection) => anticipateOffer(window, selection, signal),
    'hand-over:can-drag-out': canDragOut,
    'hand-over:prepare': ({ window, signal }, selection) => giverOf(window).prepareDrag(selection, signal),
    'hand-over:drag': ({ window }, { selection, image }) => giverOf(window).startDrag(selection, image),
    'hand-over:own-drop': ({ window }, ids) =>
      giverOf(window).draggedAs(ids.map((id) => window.paths.resolve(id))),
    'hand-over:pasted': async ({ window }, ids) => {
      const paths = await giverOf(window).pastedAs(ids.map((id) => window.paths.resolve(id)));
      return paths.map((path) => window.paths.grant(path));
    },
    'hand-over:copy': ({ window }, selection) => giverOf(window).copy(selection),
    'hand-over:open': ({ window }, id) => openEntry(window, giverOf(window).loans, id, inDefaultApp),
    'hand-over:apps': async ({ window }, id) => {
      const staged = await stageToOpen(window, id);
      return staged && appsFor(staged.file);
    },
    'hand-over:open-with': async ({ window }, { entry, app }) => {
      const open = app === undefined ? await chooseOpener(window) : inApp(app);
      if (open) await openEntry(window, giverOf(window).loans, entry, open);
    },
  };
}
