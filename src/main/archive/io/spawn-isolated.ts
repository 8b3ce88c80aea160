import { spawn, type ChildProcess, type IOType, type SpawnOptions } from 'node:child_process';
import { closeSync, fstatSync, openSync, readdirSync, type Stats } from 'node:fs';
import { devNull } from 'node:os';

/** Covers descriptors that other threads open between listing /proc/self/fd and the fork. */
const SPARE_DESCRIPTORS = 32;

type Stream = IOType | number;

export interface IsolatedOptions extends SpawnOptions {
  readonly stdio: [input: Stream, output: Stream, errors: Stream];
}

function statOf(descriptor: number): Stats | undefined {
  try {
    return fstatSync(descriptor);
  } catch {
    return undefined;
  }
}

/**
 * `spawn`, without the child holding on to Chromium's sockets, which on Linux it would inherit.
 * Chromium learns that a helper has died from its socket closing, so a window could otherwise wait
 * for a dead GPU process for as long as the child runs. Pipes stay: one keeps an AppImage mounted.
 */
export function spawnIsolated(
  command: string,
  args: readonly string[],
  options: IsolatedOptions,
): ChildProcess {
  if (process.platform !== 'linux' || !process.versions.electron) return spawn(command, args, options);
  const nothing = openSync(devNull, 'r+');
  try {
    const open = new Map(readdirSync('/proc/self/fd').map((name) => [Number(name), statOf(Number(name))]));
    const sockets = [...open].flatMap(([descriptor, stats]) => (stats?.isSocket() ? descriptor : []));
    const stdio = Array.from(
      { length: Math.max(nothing, ...sockets) + SPARE_DESCRIPTORS },
      (_, descriptor) => options.stdio[descriptor] ?? (open.get(descriptor)?.isFIFO() ? 'ignore' : nothing),
    );
    return spawn(command, args, { ...options, stdio });
  } finally {
    closeSync(nothing);
  }
}
