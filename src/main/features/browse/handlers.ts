import type { browseRequests } from '../../../shared/ipc/browse';
import { encodingText } from '../../../shared/text/encodings';
import { nameEncodings } from '../../archive/encodings/encodings';
import type { Handlers } from '../../ipc/handler';

export const browseHandlers: Handlers<typeof browseRequests> = {
  'browse:list': async ({ window, signal }, query) => {
    const reply = await window.archive.sessionOf(query.folder).call('list', query, { signal });
    window.archive.noteShown(reply.listing);
    return reply;
  },
  'browse:rows': ({ window }, request) => window.archive.sessionOf(request.listing).call('rows', request),
  'browse:row': ({ window }, id) => window.archive.sessionOf(id).call('row', id),
  'browse:seek': ({ window }, request) => window.archive.sessionOf(request.listing).call('seek', request),
  'browse:folders': ({ window }, request) =>
    window.archive.sessionOf(request.folder).call('folders', request),
  'browse:locate': ({ window, signal }, request) =>
    window.archive.sessionOf(request.root).call('locate', request, { signal }),
  'browse:link-targets': ({ window, signal }, ids) =>
    window.archive.sessionOf(ids[0]).call('linkTargets', ids, { signal }),
  'browse:follow-link': ({ window, signal }, id) =>
    window.archive.sessionOf(id).call('followLink', id, { signal }),
  'browse:measure': ({ window }, selection) => window.archive.sessionOf(selection).call('measure', selection),
  'browse:encodings': () => nameEncodings.map((id) => ({ id, label: `${encodingText[id]} (${id})` })),
  'browse:read-names-as': ({ window }, request) =>
    window.archive.sessionOf(request.folder).call('readNamesAs', request),
};
