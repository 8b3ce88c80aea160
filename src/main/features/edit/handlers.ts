import { editRequests } from '../../../shared/ipc/edit';
import { editText } from '../../../shared/text/edit';
import { failure } from '../../archive/errors';
import type { Handlers } from '../../ipc/handler';
import type { Session } from '../../session/session';
import { filesCopiedForGnome } from './copied-files';
import { editRows } from './edit-job';

export const editHandlers = (
  isInOwnView: (session: Session, path: string) => boolean,
): Handlers<typeof editRequests> => ({
  'edit:add': ({ window }, { folder, inputs: ids }) => {
    const inputs = ids.map((id) => window.paths.resolve(id));
    if (inputs.some((path) => isInOwnView(window.archive.session, path))) throw failure('own-view');
    return editRows(window, folder, editText.added, (session, job) =>
      session.call('addFiles', { folder, inputs }, job),
    );
  },
  'edit:new-folder': ({ window }, request) =>
    editRows(window, request.folder, editText.madeFolder, (session, job) =>
      session.call('newFolder', request, job),
    ),
  'edit:rename': ({ window }, request) =>
    editRows(window, request.row, editText.renamed, (session, job) => session.call('rename', request, job)),
  'edit:move': ({ window }, request) =>
    editRows(window, request.selection, editText.moved, (session, job) => session.call('move', request, job)),
  'edit:delete': ({ window }, selection) =>
    editRows(window, selection, editText.deleted, (session, job) => session.call('delete', selection, job)),
  'edit:raise-cut': ({ window }) => window.browserWindow.webContents.cut(),
  'edit:raise-paste': ({ window }) => window.browserWindow.webContents.paste(),
  'edit:copied-files': ({ window }) => filesCopiedForGnome().map((path) => window.paths.grant(path)),
  'edit:undo': ({ window }, root) =>
    editRows(window, root, editText.undone, (session, job) => session.call('undo', undefined, job)),
  'edit:redo': ({ window }, root) =>
    editRows(window, root, editText.redone, (session, job) => session.call('redo', undefined, job)),
  'edit:history': ({ window }) => window.archive.session.call('editHistory', undefined),
});
