// What goes wrong in the page's own code, as opposed to work that fails.
import { describeError } from '../../shared/describe-error';
import { menuText, troubleText } from '../../shared/text/window';
import { invoke, listen, RequestError } from './ipc';
import { showAlert, showError } from './shell';

export function logError(error: unknown): void {
  // A failure here would be an unhandled rejection, and so be logged in turn.
  invoke('window:log-error', describeError(error)).catch(() => undefined);
}

export const showLog = (): Promise<void> => invoke('window:show-log', undefined);
export const reloadPage = (): Promise<void> => invoke('window:reload-page', undefined);

const showFault = (): void =>
  showAlert({
    title: troubleText.fault,
    isWarning: true,
    actions: [{ label: menuText.showLog, run: showLog }],
  });

function onUncaught(error: unknown): void {
  if (error instanceof RequestError) return showError(error);
  logError(error);
  showFault();
}

export function watchFaults(): void {
  // An event without an error is only Chromium's note that a ResizeObserver was put off by a frame.
  addEventListener('error', ({ error }: { error: unknown }) => error && onUncaught(error));
  addEventListener('unhandledrejection', ({ reason }: { reason: unknown }) => onUncaught(reason));
  listen('window:fault', showFault);
}
