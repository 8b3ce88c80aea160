import type { inspectRequests } from '../../shared/ipc/inspect';
import { compareText } from '../../shared/text/inspect';
import { whileServing } from '../windows/media';
import { pickArchives, pickFolder } from '../windows/pickers';
import type { Handlers } from './handler';

export const inspectHandlers: Handlers<typeof inspectRequests> = {
  'preview:show': (caller, request) => {
    const session = caller.window.archive.sessionOf(request.entry);
    return whileServing(request.key, session, () => session.call('previewShow', request, caller));
  },
  'preview:read': (caller, range) => caller.window.archive.session.call('previewRead', range, caller),
  'preview:pictures': (caller, entries) =>
    caller.window.archive.session.call('previewPictures', entries, caller),
  'preview:sha256': (caller, entry) =>
    caller.window.archive.sessionOf(entry).call('previewDigest', entry, caller),

  'search:run': (caller, request) =>
    caller.window.archive.sessionOf(request.root).call('search', request, caller),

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
