import { handOverRequests } from '../../../shared/ipc/hand-over';
import type { Handlers } from '../../ipc/handler';
import { copyEntries, openEntry, stageForDrag, startDrag } from './hand-over';
import type { UpdateEntry } from './save-watcher';
import { stagerOf } from './stager';

export const handOverHandlers = (updateEntry: UpdateEntry): Handlers<typeof handOverRequests> => ({
  'hand-over:anticipate': ({ window, signal }, selection) =>
    stagerOf(window.archive.sessionOf(selection)).anticipate(selection, signal),
  'hand-over:stage': ({ window, signal }, selection) => stageForDrag(window, selection, signal),
  'hand-over:drag': ({ window, signal }, selection) => startDrag(window, selection, signal),
  'hand-over:copy': ({ window }, selection) => copyEntries(window, selection),
  'hand-over:open': ({ window }, id) => openEntry(window, id, updateEntry),
});
