import type { handOverRequests } from '../../../shared/ipc/hand-over';
import type { AppWindow } from '../../app/app-window';
import type { Handlers } from '../../ipc/handler';
import { canDragOut, DragAndCopy } from './drag-and-copy';
import { anticipateOffer } from './offer';
import { inDefaultApp, openEntry, stageToOpen } from './open-entry';
import { appsFor, chooseOpener, inApp } from './open-with';
import type { UpdateEntry } from './save-watcher';

export function handOverHandlers(updateEntry: UpdateEntry): Handlers<typeof handOverRequests> {
  const byWindow = new WeakMap<AppWindow, DragAndCopy>();
  const dragAndCopyOf = (window: AppWindow): DragAndCopy => {
    const dragAndCopy = byWindow.get(window) ?? new DragAndCopy(window, updateEntry);
    byWindow.set(window, dragAndCopy);
    return dragAndCopy;
  };
  return {
    'hand-over:anticipate': ({ window, signal }, selection) => anticipateOffer(window, selection, signal),
    'hand-over:can-drag-out': canDragOut,
    'hand-over:prepare': ({ window, signal }, selection) =>
      dragAndCopyOf(window).prepareDrag(selection, signal),
    'hand-over:drag': ({ window }, { selection, image }) => dragAndCopyOf(window).startDrag(selection, image),
    'hand-over:own-drop': ({ window }, ids) =>
      dragAndCopyOf(window).draggedAs(ids.map((id) => window.paths.resolve(id))),
    'hand-over:pasted': async ({ window }, ids) => {
      const paths = await dragAndCopyOf(window).pastedAs(ids.map((id) => window.paths.resolve(id)));
      return paths.map((path) => window.paths.grant(path));
    },
    'hand-over:copy': ({ window }, selection) => dragAndCopyOf(window).copy(selection),
    'hand-over:open': ({ window }, id) =>
      openEntry(window, dragAndCopyOf(window).handedOver, id, inDefaultApp),
    'hand-over:apps': async ({ window }, id) => {
      const staged = await stageToOpen(window, id);
      return staged && appsFor(staged.file);
    },
    'hand-over:open-with': async ({ window }, { entry, app }) => {
      const open = app === undefined ? await chooseOpener(window) : inApp(app);
      if (open) await openEntry(window, dragAndCopyOf(window).handedOver, entry, open);
    },
  };
}
