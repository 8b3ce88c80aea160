import type { writeRequests } from '../../shared/ipc/write';
import type { Handlers } from './handler';

export const writeHandlers: Handlers<typeof writeRequests> = {};
