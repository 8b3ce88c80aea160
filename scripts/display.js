import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts an X server that draws into memory, on a free display. */
export async function startXvfb() {
  const args = ['-displayfd', '3', '-screen', '0', '1920x1080x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const [number] = await Promise.race([once(server.stdio[3], 'data'), once(server, 'exit')]);
  if (!Buffer.isBuffer(number)) throw new Error('Xvfb did not start.');
  return { display: `:${String(number).trim()}`, stop: () => server.kill() };
}

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Runs `task` with DISPLAY set, to an Xvfb of its own if there is no display. */
export async function withDisplay(task) {
  if (hasDisplay()) return task();
  const { display, stop } = await startXvfb();
  process.env.DISPLAY = display;
  try {
    return await task();
  } finally {
    delete process.env.DISPLAY;
    stop();
  }
}
