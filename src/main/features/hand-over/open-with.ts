// Opening a file in an app other than its default one.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { app } from 'electron';
import type { InstalledApp } from '../../../shared/ipc/hand-over';
import { handOverText } from '../../../shared/text/hand-over';
import type { AppWindow } from '../../app/app-window';
import { pickPaths } from '../../app/pickers';
import { failure } from '../../archive/errors';
import { spawnIsolated } from '../../archive/io/spawn-isolated';
import { desktopAppsFor } from './desktop-apps';
import type { Opener } from './open-entry';

/** An app that is still running by then has started well. */
const FAILS_WITHIN_MS = 1000;

async function start(command: string, ...args: string[]): Promise<string | undefined> {
  const child = spawnIsolated(command, args, {
    cwd: app.getPath('home'),
    stdio: ['ignore', 'ignore', 'ignore'],
    detached: true,
    // rundll32 takes all the rest of its command line for the path, quotation marks too.
    windowsVerbatimArguments: true,
  });
  child.unref();
  try {
    await Promise.race([once(child, 'exit'), sleep(FAILS_WITHIN_MS)]);
    return child.exitCode ? `${command}: ${child.exitCode}` : undefined;
  } catch (error) {
    return error instanceof Error ? error.message : command;
  }
}

/** None where the system has a chooser of its own. */
export async function appsFor(file: string): Promise<InstalledApp[]> {
  if (process.platform !== 'linux') return [];
  return (await desktopAppsFor(file, app.getLocale())).map(({ id, name }) => ({ id, name }));
}

/** The page can name only an app that is registered for the file. */
export const inApp =
  (id: string): Opener =>
  async (file) => {
    const found = (await desktopAppsFor(file, app.getLocale())).find((other) => other.id === id);
    if (!found) throw failure('invalid-request');
    return start('gio', 'launch', found.path, file);
  };

/** Nothing if the user cancels. */
export async function chooseOpener(window: AppWindow): Promise<Opener | undefined> {
  if (process.platform === 'win32') return (file) => start('rundll32.exe', 'shell32.dll,OpenAs_RunDLL', file);
  const isMac = process.platform === 'darwin';
  const [program] = await pickPaths(window, {
    title: handOverText.chooseApp,
    buttonLabel: handOverText.open,
    defaultPath: isMac ? '/Applications' : '/usr/bin',
    properties: ['openFile'],
    ...(isMac && { filters: [{ name: handOverText.apps, extensions: ['app'] }] }),
  });
  if (program === undefined) return undefined;
  if (isMac) return (file) => start('/usr/bin/open', '-a', program, file);
  return (file) =>
    program.endsWith('.desktop') ? start('gio', 'launch', program, file) : start(program, file);
}
