import type { desktopRequests } from '../../shared/ipc/desktop';
import type { Handlers } from './handler';

export const desktopHandlers: Handlers<typeof desktopRequests> = {};
