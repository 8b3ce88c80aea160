import type { windowRequests } from '../../shared/ipc/window';
import { stores } from '../stores/stores';
import { openArchiveWindow } from '../windows/archive-windows';
import { showMenu } from '../windows/menu';
import { pickArchives } from '../windows/pickers';
import type { Handlers } from './handler';

export const windowHandlers: Handlers<typeof windowRequests> = {
  'window:start': ({ window }) => ({ archive: window.archive.state, board: window.board.state }),
  'window:menu': ({ window }, commands) => showMenu(window, commands),
  'window:choose-archives': async ({ window }) => {
    for (const path of await pickArchives(window)) openArchiveWindow(path, window);
  },
  'window:open': ({ window }, ids) => {
    for (const path of ids.map((id) => window.paths.resolve(id))) openArchiveWindow(path, window);
  },
  'window:reopen': ({ window: { archive } }) =>
    archive.state.status === 'open' ? archive.session.call('reload', undefined) : archive.open(archive.path),
  'window:close-archive': ({ window }) => window.archive.close(),
  'window:recent': ({ window }) => stores.recent.list().map(({ path }) => window.paths.grant(path)),
  'window:clear-recent': () => stores.recent.clear(),
  'window:close': ({ window }) => window.browserWindow.close(),
};
