// Real locks are in test/windows. Here the system's answers are given, to reach every branch.
import { afterEach, expect, test, vi } from 'vitest';
import { waitOutLocks, waitOutLocksSync } from '../../../../../src/main/archive/disk/locks';
import { problemOf } from '../../../../../src/main/archive/errors';
import { isTransient } from '../../../../../src/shared/problem';
import { pretendPlatform } from '../../../../support/platform';

afterEach(() => vi.restoreAllMocks());

function failing(code: string, times: number) {
  return vi.fn(() => {
    if (times-- > 0) throw Object.assign(new Error(code), { code });
    return 'done';
  });
}

test.each([
  ['win32', 'EBUSY'],
  ['win32', 'EPERM'],
  ['win32', 'ENOTEMPTY'],
  ['linux', 'EBUSY'],
] as const)('on %s, a passing %s is waited out', async (platform, code) => {
  pretendPlatform(platform);
  expect(waitOutLocksSync(failing(code, 2))).toBe('done');
  const action = failing(code, 2);
  expect(await waitOutLocks(async () => action())).toBe('done');
});

test.each([
  ['win32', 'ENOENT'],
  ['linux', 'EPERM'],
] as const)('on %s, %s is no lock', (platform, code) => {
  pretendPlatform(platform);
  const action = failing(code, 1);
  expect(() => waitOutLocksSync(action)).toThrow(code);
  expect(action).toHaveBeenCalledOnce();
});

test('a lock that stays is a file in use, which the window offers to try again', () => {
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  expect(() => waitOutLocksSync(failing('EBUSY', Infinity))).toThrow(
    expect.toSatisfy((error) => problemOf(error).code === 'in-use' && isTransient(problemOf(error))),
  );
});
