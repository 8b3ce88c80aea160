import type { writeRequests } from '../../shared/ipc/write';
import { createText, editText, outputText } from '../../shared/text/writing';
import { withSession } from '../sessions/session';
import { pickFolder, pickPaths } from '../windows/pickers';
import { inputsGivenTo } from '../windows/write/create-window';
import { runEdit } from '../windows/write/edit-job';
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
  'write:given-inputs': ({ window }) => inputsGivenTo(window).map((path) => window.paths.grant(path)),
  'write:describe-inputs': ({ window }, ids) => describeInputs(window, ids),
  'write:are-archives': ({ window, signal }, ids) => {
    const paths = ids.map((id) => window.paths.resolve(id));
    return withSession(window.board, (session) => session.call('areArchives', paths, { signal }));
  },
  'write:create': ({ window }, request) => startCreating(window, request),
  'write:convert': ({ window }, request) => startConverting(window, request),
  'write:describe-source': async ({ window, signal }, root) => {
    const { name, cargo } = await window.archive.sessionOf(root).call('describeSource', root, { signal });
    return { proposal: propose(window, window.archive.path, name), cargo };
  },

  'write:add': async ({ window }, { folder, inputs }) => {
    const session = window.archive.sessionOf(folder);
    const paths = inputs.map((id) => window.paths.resolve(id));
    await runEdit(window, editText.done.add, (job) =>
      session.call('addFiles', { folder, inputs: paths }, job),
    );
  },
  'write:new-folder': async ({ window }, request) => {
    const session = window.archive.sessionOf(request.folder);
    await runEdit(window, editText.done['new-folder'], (job) => session.call('newFolder', request, job));
  },
  'write:rename': async ({ window }, request) => {
    const session = window.archive.sessionOf(request.row);
    await runEdit(window, editText.done.rename, (job) => session.call('rename', request, job));
  },
  'write:move': async ({ window }, request) => {
    const session = window.archive.sessionOf(request.selection);
    await runEdit(window, editText.done.move, (job) => session.call('move', request, job));
  },
  'write:delete': async ({ window }, selection) => {
    const session = window.archive.sessionOf(selection);
    await runEdit(window, editText.done.delete, (job) => session.call('delete', selection, job));
  },
  'write:undo': async ({ window }, root) => {
    const session = window.archive.sessionOf(root);
    await runEdit(
      window,
      () => editText.undone,
      (job) => session.call('undo', root, job),
    );
  },
};
