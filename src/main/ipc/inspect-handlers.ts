import type { inspectRequests } from '../../shared/ipc/inspect';
import type { Handlers } from './handler';

export const inspectHandlers: Handlers<typeof inspectRequests> = {};
