import { dialog } from 'electron';
import { describeError } from '../../shared/describe-error';
import { troubleText } from '../../shared/text/window';
import { onUnexpectedError } from '../archive/errors';
import { allWindows } from './app-window';
import { log } from './log';

function report(what: string, error: unknown): void {
  log('error', `${what} in the main process: ${describeError(error)}`);
  for (const window of allWindows()) window.send('window:fault', undefined);
}

/** Logs what nothing else catches, and tells the user. Valise carries on, since other work may be running. */
export function watchUncaughtErrors(): void {
  process.on('unhandledRejection', (error) => report('Unhandled rejection', error));
  process.on('uncaughtException', (error) => {
    report('Uncaught error', error);
    if (allWindows().length === 0) setImmediate(() => dialog.showErrorBox(troubleText.fault, error.message));
  });
  onUnexpectedError((error) => log('warn', `In the main process: ${describeError(error)}`));
}
