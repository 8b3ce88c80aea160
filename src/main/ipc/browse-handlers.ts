import type { browseRequests } from '../../shared/ipc/browse';
import { nameEncodings } from '../archive/encodings/encodings';
import { extractSelection, testSelection } from '../windows/archive-jobs';
import type { Handlers } from './handler';

export const browseHandlers: Handlers<typeof browseRequests> = {
  'archive:list': ({ window, signal }, query) =>
    window.archive.sessionOf(query.folder).call('list', query, { signal }),
  'archive:rows': ({ window }, request) => window.archive.sessionOf(request.listing).call('rows', request),
  'archive:seek': ({ window }, request) => window.archive.sessionOf(request.listing).call('seek', request),
  'archive:folders': ({ window }, request) =>
    window.archive.sessionOf(request.folder).call('folders', request),
  'archive:locate': ({ window, signal }, request) =>
    window.archive.sessionOf(request.root).call('locate', request, { signal }),
  'archive:measure': ({ window }, selection) =>
    window.archive.sessionOf(selection).call('measure', selection),
  'archive:encodings': () => nameEncodings,
  'archive:read-names-as': ({ window }, request) =>
    window.archive.sessionOf(request.folder).call('readNamesAs', request),
  'archive:extract': ({ window }, { selection, to }) => extractSelection(window, selection, to),
  'archive:test': ({ window }, selection) => testSelection(window, selection),
};
