import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../errors';

/** Retry delays, about four seconds in all: enough for a virus scanner to release a new file. */
const PAUSES_MS: readonly number[] = [10, 20, 50, 100, 200, 400, 400, 800, 1000, 1000];
/**
 * Just after a retry has failed, retries are short. Otherwise replacing a running program's files would
 * take minutes.
 */
const SHORT_RETRY = { lastsMs: 2000, pauses: PAUSES_MS.slice(0, 3) };

/** Windows denies access to what is held open, and a folder is not empty until its files are let go. */
const WINDOWS_LOCK_CODES: readonly (string | undefined)[] = ['EPERM', 'EACCES', 'ENOTEMPTY'];

let gaveUpAt = -Infinity;

/** The delays for one retry loop. Reaching the end records that the loop gave up. */
function* pauses(): Generator<number> {
  yield* performance.now() - gaveUpAt < SHORT_RETRY.lastsMs ? SHORT_RETRY.pauses : PAUSES_MS;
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
