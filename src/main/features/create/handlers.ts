import { createRequests } from '../../../shared/ipc/create';
import { outputText } from '../../../shared/text/create';
import { pickFolder } from '../../app/pickers';
import type { Handlers } from '../../ipc/handler';
import { withSession } from '../../session/session';
import { startForm } from './create-window';
import { startConverting, startCreating } from './output-jobs';
import { describeInputs, propose } from './proposals';

export const createHandlers: Handlers<typeof createRequests> = {
  'create:choose-folder': async ({ window }, current) => {
    const folder = await pickFolder(window, {
      title: outputText.folderTitle,
      defaultPath: window.paths.resolve(current),
    });
    return folder === undefined ? undefined : window.paths.grant(folder);
  },
  'create:given-inputs': ({ window }) => startForm(window).map((path) => window.paths.grant(path)),
  'create:describe-inputs': ({ window }, ids) => describeInputs(window, ids),
  'create:measure-inputs': ({ window, signal }, { inputs: ids, filter }) => {
    const inputs = ids.map((id) => window.paths.resolve(id));
    return withSession(window.board, (session) =>
      session.call('measureInputs', { inputs, filter }, { signal }),
    );
  },
  'create:start': ({ window }, request) => startCreating(window, request),
  'create:convert': ({ window }, request) => startConverting(window, request),
  'create:describe-source': async ({ window, signal }, root) => {
    const { name, sourceTraits } = await window.archive
      .sessionOf(root)
      .call('describeSource', root, { signal });
    return { proposal: propose(window, window.archive.path, name), sourceTraits };
  },
};
