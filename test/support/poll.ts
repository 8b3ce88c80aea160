import { expect } from '@playwright/test';

const UNREADABLE_FOR_AT_MOST = 20_000;

/**
 * Playwright's `expect.poll`, except that a read which throws is tried again. What a test waits for is
 * still changing, so a file may go between being listed and being read.
 */
export function poll<T>(read: () => T | Promise<T>, options?: { timeout: number }) {
  return expect.poll(async () => {
    let value: T;
    await expect(async () => void (value = await read())).toPass({ timeout: UNREADABLE_FOR_AT_MOST });
    return value;
  }, options);
}
