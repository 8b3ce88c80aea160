import { serveRequests } from '../ipc/serve';
import { serveMedia } from './media';
import { startMenus } from './menu';
import { lockDown, servePages } from './pages';

let isStarted = false;

/** Call once the app is ready and before making a window. Further calls do nothing. */
export function startWindows(): void {
  if (isStarted) return;
  isStarted = true;
  lockDown();
  servePages();
  serveMedia();
  serveRequests();
  startMenus();
}
