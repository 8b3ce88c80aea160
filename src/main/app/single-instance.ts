import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import * as v from 'valibot';
import { removeTreeSync } from '../archive/disk/remove';
import { type Launch, launchSchema, parseLaunch } from './launch';

// A later launch sends the first its whole command line as well as the data, and before Electron 44
// a message over 32 KiB is cut short or kills the receiver.
const LONGEST_MESSAGE = 24 * 1024;
const LAUNCH_FILE = '--launch-file=';

const messageSchema = v.union([launchSchema, v.object({ file: v.string() })]);
type Message = v.InferOutput<typeof messageSchema>;

/** Run from a checkout, Electron's first plain argument is the app itself. */
const appArgument = process.defaultApp
  ? process.argv.findIndex((argument, index) => index > 0 && !argument.startsWith('-'))
  : 0;

function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    // The working folder has been deleted. Absolute paths still resolve against any other.
    return homedir();
  }
}

function ownMessage(): Message {
  const args = process.argv.slice(appArgument + 1);
  const file = args[0]?.startsWith(LAUNCH_FILE) && args[0].slice(LAUNCH_FILE.length);
  return file ? { file } : parseLaunch(args, workingFolder());
}

function launchOf(message: Message): Launch {
  return 'file' in message ? v.parse(launchSchema, JSON.parse(readFileSync(message.file, 'utf8'))) : message;
}

// The data travels as one or two bytes for each character.
const isTooLong = (message: Message): boolean =>
  Buffer.byteLength(workingFolder() + process.argv.join(' ')) + 2 * JSON.stringify(message).length >
  LONGEST_MESSAGE;

/** Starts Valise again with a short command line and the launch in a file, and waits for it. */
function relaunchThroughFile(launch: Launch): number {
  const folder = mkdtempSync(join(tmpdir(), 'valise-launch-'));
  try {
    const file = join(folder, 'launch.json');
    writeFileSync(file, JSON.stringify(launch));
    const args = process.argv.slice(appArgument + 1);
    const switches = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined);
    const again = [
      ...process.argv.slice(1, appArgument + 1),
      LAUNCH_FILE + file,
      ...switches.filter((argument) => argument.startsWith('--')),
    ];
    return spawnSync(process.execPath, again, { stdio: 'inherit' }).status ?? 1;
  } finally {
    removeTreeSync(folder);
  }
}

/**
 * Makes this the one running Valise, which gets its own launch and every later one. If another is
 * running, that one gets the launch and this process ends.
 */
export function takeLaunches(onLaunch: (launch: Launch) => void): void {
  const message = ownMessage();
  if (!('file' in message) && isTooLong(message)) return app.exit(relaunchThroughFile(message));
  if (!app.requestSingleInstanceLock(message)) return app.exit(0);

  app.on('second-instance', (_event, _argv, _cwd, data) => {
    if (v.is(messageSchema, data)) onLaunch(launchOf(data));
  });

  // macOS starts the app with no arguments, and names the files in events that precede `ready`.
  let gotFiles = false;
  app.on('open-file', (event, path) => {
    event.preventDefault();
    gotFiles = true;
    onLaunch({ action: 'open', paths: [path] });
  });

  const launch = launchOf(message);
  if (launch.paths.length > 0) return onLaunch(launch);
  void app.whenReady().then(() => gotFiles || onLaunch(launch));
}
