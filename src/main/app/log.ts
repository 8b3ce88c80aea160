// The log holds what went wrong and where in the code, never a password or an archive's names or contents.
import { release } from 'node:os';
import { join } from 'node:path';
import { app, shell } from 'electron';
import type { NodeLogger } from 'electron-log';

/** `error` is a fault of Valise's own. `warn` is work that failed, of which the user was told. */
export type LogLevel = 'error' | 'warn';

/** Past this the file becomes `valise.old.log`, in place of the one before. */
const LARGEST_BYTES = 256 * 1024;
const REPEAT_AFTER_MS = 1000;

let logger: Promise<NodeLogger> | undefined;
let last = { text: '', time: 0 };

const logFile = (): string => join(app.getPath('userData'), 'logs', 'valise.log');

/** Only on first use, so a run in which nothing goes wrong neither loads the library nor writes. */
async function startLogger(): Promise<NodeLogger> {
  const { default: started } = await import('electron-log/node');
  const { file, console } = started.transports;
  file.setAppName(app.name);
  file.resolvePathFn = logFile;
  file.maxSize = LARGEST_BYTES;
  file.writeOptions = { flag: 'a', mode: 0o600, encoding: 'utf8' };
  console.level = 'error';
  const system = `${process.platform} ${release()} ${process.arch}`;
  started.info(`Valise ${app.getVersion()}, Electron ${process.versions.electron}, ${system}`);
  return started;
}

export function log(level: LogLevel, text: string): void {
  // A fault that repeats in a loop must not push its own cause out of the file.
  if (text === last.text && Date.now() - last.time < REPEAT_AFTER_MS) return;
  last = { text, time: Date.now() };
  (logger ??= startLogger()).then(
    (started) => started[level](text),
    // Left unhandled, this would be logged in turn, without end.
    () => console.error(text),
  );
}

export async function showLog(): Promise<void> {
  await (logger ??= startLogger());
  const whyNotOpened = await shell.openPath(logFile());
  if (whyNotOpened) shell.showItemInFolder(logFile());
}
