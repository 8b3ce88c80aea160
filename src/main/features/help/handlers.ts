import { app } from 'electron';
import { peerDependencies } from '../../../../package.json';
import type { helpRequests } from '../../../shared/ipc/help';
import { helpText } from '../../../shared/text/help';
import { allWindows, AppWindow } from '../../app/app-window';
import type { Handlers } from '../../ipc/handler';

const PAGE = 'help';

const majorOf = (version: string): number => Number(/\d+/.exec(version)?.[0]);

function showGuide(): void {
  const frame = { title: helpText.guide, width: 920, height: 680, minWidth: 440, minHeight: 360 };
  const window = allWindows().find(({ page }) => page === PAGE) ?? new AppWindow({ page: PAGE, frame });
  window.bringToFront();
}

export const helpHandlers: Handlers<typeof helpRequests> = {
  'help:about': () => ({
    version: app.getVersion(),
    electronVersion: process.versions.electron,
    isElectronOutdated: majorOf(process.versions.electron) < majorOf(peerDependencies.electron),
  }),
  'help:show-guide': showGuide,
};
