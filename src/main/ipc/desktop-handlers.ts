import type { desktopRequests } from '../../shared/ipc/desktop';
import { fitProgressWindow } from '../desktop/quick-extract/progress-window';
import { afterSaving, setMenus, viewSettings } from '../desktop/settings';
import { copyEntries, openEntry, stageForDrag, startDrag } from '../desktop/staging/hand-over';
import { stagerOf } from '../desktop/staging/stager';
import { stores } from '../stores/stores';
import type { Handlers } from './handler';

export const desktopHandlers: Handlers<typeof desktopRequests> = {
  'drag:anticipate': ({ window, signal }, selection) =>
    stagerOf(window.archive.sessionOf(selection)).anticipate(selection, signal),
  'drag:stage': ({ window, signal }, selection) => stageForDrag(window, selection, signal),
  'drag:start': ({ window, signal }, selection) => startDrag(window, selection, signal),
  'entry:copy': ({ window }, selection) => copyEntries(window, selection),
  'entry:open': ({ window }, id) => openEntry(window, id),

  'settings:view': () => viewSettings(),
  'settings:set': (_caller, { name, value }) => afterSaving(stores.settings.update({ [name]: value })),
  'settings:set-menus': (_caller, areWanted) => setMenus(areWanted),
  'settings:forget-passwords': (_caller, ids) => afterSaving(stores.passwords.forget(ids)),

  'quick-extract:fit': ({ window }, height) => fitProgressWindow(window, height),
};
