import { quickExtractRequests } from '../../../shared/ipc/quick-extract';
import type { Handlers } from '../../ipc/handler';
import { fitProgressWindow } from './progress-window';

export const quickExtractHandlers: Handlers<typeof quickExtractRequests> = {
  'quick-extract:fit': ({ window }, height) => fitProgressWindow(window, height),
};
