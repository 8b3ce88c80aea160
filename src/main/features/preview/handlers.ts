import { previewRequests } from '../../../shared/ipc/preview';
import type { Handlers } from '../../ipc/handler';
import { whileServing } from './media';

export const previewHandlers: Handlers<typeof previewRequests> = {
  'preview:show': (caller, request) => {
    const session = caller.window.archive.sessionOf(request.entry);
    return whileServing(request.key, session, () => session.call('previewShow', request, caller));
  },
  'preview:read': (caller, range) => caller.window.archive.session.call('previewRead', range, caller),
  'preview:pictures': (caller, entries) =>
    caller.window.archive.session.call('previewPictures', entries, caller),
  'preview:sequence': (caller, entry) =>
    caller.window.archive.sessionOf(entry).call('previewSequence', entry, caller),
  'preview:prepare': (caller, entry) =>
    caller.window.archive.sessionOf(entry).call('previewPrepare', entry, caller),
  'preview:sha256': (caller, entry) =>
    caller.window.archive.sessionOf(entry).call('previewDigest', entry, caller),
};
