import { compareRequests } from '../../../shared/ipc/compare';
import { compareText } from '../../../shared/text/compare';
import { pickFolder, pickArchives } from '../../app/pickers';
import type { Handlers } from '../../ipc/handler';

export const compareHandlers: Handlers<typeof compareRequests> = {
  'compare:pick': async ({ window }, kind) => {
    const options = { title: compareText.pickTitle, buttonLabel: compareText.pickButton };
    const path =
      kind === 'folder'
        ? await pickFolder(window, options)
        : (await pickArchives(window, { ...options, properties: ['openFile'] }))[0];
    return path === undefined ? undefined : window.paths.grant(path);
  },
  'compare:run': (caller, request) => {
    const { archive, paths } = caller.window;
    return archive
      .sessionOf(request.root)
      .call('compare', { ...request, other: paths.resolve(request.other) }, caller);
  },
  'compare:texts': (caller, request) => caller.window.archive.session.call('compareTexts', request, caller),
};
