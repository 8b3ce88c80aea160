import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { failure } from '../archive/errors';
import { packageRoot } from '../archive/runtime';
import { currentLauncher, isPackaged } from './launcher';

/** Runs the window app from the command line, and resolves to its exit code. */
export async function runApp(args: readonly string[], signal: AbortSignal): Promise<number> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) throw failure('no-display');

  const start = isPackaged()
    ? currentLauncher()
    : [process.execPath, join(packageRoot(), 'scripts', 'start.js')];
  const [program = '', ...rest] = [...start, ...args];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ELECTRON_NO_ASAR: undefined };
  const app = spawn(program, rest, { env, stdio: 'inherit', signal });
  await once(app, 'exit');
  return app.exitCode ?? 1;
}
