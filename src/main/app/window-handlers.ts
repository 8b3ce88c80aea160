import type { windowRequests } from '../../shared/ipc/window';
import { windowText } from '../../shared/text/window';
import type { Handlers } from '../ipc/handler';
import { withSession } from '../session/session';
import { stores } from '../stores/stores';
import { openArchiveWindow } from './archive-windows';
import { log, showLog } from './log';
import { showMenu } from './menu';
import { pickPaths, pickArchives } from './pickers';

export const windowHandlers: Handlers<typeof windowRequests> = {
  'window:start': ({ window: { pageLoader, archive, board } }) => {
    pageLoader.started();
    return { archive: archive.state, board: board.state, folder: archive.shownFolder };
  },
  'window:log-error': (_caller, description) => log('error', `In a page: ${description}`),
  'window:show-log': showLog,
  'window:reload-page': ({ window }) => window.pageLoader.recover('it could not be drawn'),
  'window:menu': ({ window }, commands) => {
    showMenu(window, commands);
    // The page is about to draw, and with the menu bar in place it has its final size.
    window.pageIsReady();
  },
  'window:choose-archives': async ({ window }) => {
    for (const path of await pickArchives(window)) openArchiveWindow(path, window);
  },
  'window:open': ({ window }, ids) => {
    for (const path of ids.map((id) => window.paths.resolve(id))) openArchiveWindow(path, window);
  },
  'window:reopen': ({ window: { archive } }) =>
    archive.state.status === 'open' ? archive.session.call('reload', undefined) : archive.open(archive.path),
  'window:close-archive': async ({ window }) => {
    if (await window.mayCloseArchive()) window.archive.close();
  },
  'window:recent': ({ window }) => stores.recent.list().map(({ path }) => window.paths.grant(path)),
  'window:clear-recent': () => {
    stores.recent.clear();
    void stores.destinations.update({ folders: [] });
  },
  'window:close': ({ window }) => window.browserWindow.close(),
  'window:choose-inputs': async ({ window }, kind) => {
    const paths = await pickPaths(window, {
      title: windowText.pickInputsTitle,
      buttonLabel: windowText.pickInputsButton,
      properties: [kind === 'files' ? 'openFile' : 'openDirectory', 'multiSelections'],
    });
    return paths.map((path) => window.paths.grant(path));
  },
  'window:are-archives': ({ window, signal }, ids) => {
    const paths = ids.map((id) => window.paths.resolve(id));
    return withSession(window.board, (session) => session.call('areArchives', paths, { signal }));
  },
};
