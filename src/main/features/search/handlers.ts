import { searchRequests } from '../../../shared/ipc/search';
import type { Handlers } from '../../ipc/handler';

export const searchHandlers: Handlers<typeof searchRequests> = {
  'search:run': (caller, request) =>
    caller.window.archive.sessionOf(request.root).call('search', request, caller),
};
