import { handOverRequests } from '../../../shared/ipc/hand-over';
import type { Handlers } from '../../ipc/handler';
import { canDragOut, copyEntries, openEntry, ownDrop, stageForDrag, startDrag } from './hand-over';
import type { UpdateEntry } from './save-watcher';
import { stagerOf } from './stager';

export const handOverHandlers = (updateEntry: UpdateEntry): Handlers<typeof handOverRequests> => ({
  'hand-over:anticipate': async ({ window, signal }, selection) => {
    const session = window.archive.sessionOf(selection);
    const facts = await session.call('describeForStaging', selection, { signal });
    if (facts.isLight && !facts.isEncrypted) await stagerOf(session).anticipate(selection, facts, signal);
  },
  'hand-over:can-drag-out': canDragOut,
  'hand-over:prepare': ({ window, signal }, selection) => stageForDrag(window, selection, signal),
  'hand-over:drag': ({ window, signal }, drag) => startDrag(window, drag, signal, updateEntry),
  'hand-over:own-drop': ({ window }, ids) =>
    ownDrop(
      window,
      ids.map((id) => window.paths.resolve(id)),
    ),
  'hand-over:copy': ({ window }, selection) => copyEntries(window, selection, updateEntry),
  'hand-over:open': ({ window }, id) => openEntry(window, id, updateEntry),
});
