import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../errors';

/** About four seconds in all. A scanner holds a new file for a moment; a program holds it for good. */
const PAUSES_MS: readonly number[] = [10, 20, 50, 100, 200, 400, 400, 800, 1000, 1000];
/** For a while after a wait in vain, or replacing the files of a running program would take many minutes. */
const IMPATIENCE = { lastsMs: 2000, pauses: PAUSES_MS.slice(0, 3) };

/** Windows denies access to what is held open, and a folder is not empty until its files are let go. */
const WINDOWS_LOCK_CODES: readonly (string | undefined)[] = ['EPERM', 'EACCES', 'ENOTEMPTY'];

let gaveUpAt = -Infinity;

/** A caller that uses them all up has waited in vain. */
function* pauses(): Generator<number> {
  yield* performance.now() - gaveUpAt < IMPATIENCE.lastsMs ? IMPATIENCE.pauses : PAUSES_MS;
  gaveUpAt = performance.now();
}

export function mayBeLocked(error: unknown): boolean {
  const code = errorCode(error);
  return code === 'EBUSY' || (process.platform === 'win32' && WINDOWS_LOCK_CODES.includes(code));
}

/** Repeats `action` for a few seconds while it fails as it would on a file that another program holds. */
export async function waitOutLocks<T>(action: () => Promise<T>): Promise<T> {
  for (const pause of pauses()) {
    try {
      return await action();
    } catch (error) {
      if (!mayBeLocked(error)) throw error;
    }
    await sleep(pause);
  }
  return action();
}

/** The same, blocking the thread while it waits. */
export function waitOutLocksSync<T>(action: () => T): T {
  for (const pause of pauses()) {
    try {
      return action();
    } catch (error) {
      if (!mayBeLocked(error)) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  return action();
}
