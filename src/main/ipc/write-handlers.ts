import type { writeRequests } from '../../shared/ipc/write';
import { createText, editText, outputText } from '../../shared/text/writing';
import { withSession } from '../sessions/session';
import { pickFolder, pickPaths } from '../windows/pickers';
import { startForm } from '../windows/write/create-window';
import { editRows } from '../windows/write/edit-job';
import { startConverting, startCreating } from '../windows/write/output-jobs';
import { describeInputs, propose } from '../windows/write/proposals';
import type { Handlers } from './handler';

export const writeHandlers: Handlers<typeof writeRequests> = {
  'write:choose-inputs': async ({ window }, kind) => {
    const paths = await pickPaths(window, {
      title: createText.pickTitle,
      buttonLabel: createText.pickButton,
      properties: [kind === 'files' ? 'openFile' : 'openDirectory', 'multiSelections'],
    });
    return paths.map((path) => window.paths.grant(path));
  },
  'write:choose-folder': async ({ window }, current) => {
    const folder = await pickFolder(window, {
      title: outputText.folderTitle,
      defaultPath: window.paths.resolve(current),
    });
    return folder === undefined ? undefined : window.paths.grant(folder);
  },
  'write:given-inputs': ({ window }) => startForm(window).map((path) => window.paths.grant(path)),
  'write:describe-inputs': ({ window }, ids) => describeInputs(window, ids),
  'write:are-archives': ({ window, signal }, ids) => {
    const paths = ids.map((id) => window.paths.resolve(id));
    return withSession(window.board, (session) => session.call('areArchives', paths, { signal }));
  },
  'write:create': ({ window }, request) => startCreating(window, request),
  'write:convert': ({ window }, request) => startConverting(window, request),
  'write:describe-source': async ({ window, signal }, root) => {
    const { name, sourceTraits } = await window.archive
      .sessionOf(root)
      .call('describeSource', root, { signal });
    return { proposal: propose(window, window.archive.path, name), sourceTraits };
  },

  'write:add': ({ window }, { folder, inputs: ids }) => {
    const inputs = ids.map((id) => window.paths.resolve(id));
    return editRows(window, folder, editText.added, (session, job) =>
      session.call('addFiles', { folder, inputs }, job),
    );
  },
  'write:new-folder': ({ window }, request) =>
    editRows(window, request.folder, editText.madeFolder, (session, job) =>
      session.call('newFolder', request, job),
    ),
  'write:rename': ({ window }, request) =>
    editRows(window, request.row, editText.renamed, (session, job) => session.call('rename', request, job)),
  'write:move': ({ window }, request) =>
    editRows(window, request.selection, editText.moved, (session, job) => session.call('move', request, job)),
  'write:delete': ({ window }, selection) =>
    editRows(window, selection, editText.deleted, (session, job) => session.call('delete', selection, job)),
  'write:undo': ({ window }, root) =>
    editRows(window, root, editText.undone, (session, job) => session.call('undo', root, job)),
};
