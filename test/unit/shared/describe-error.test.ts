import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { describeError } from '../../../src/shared/describe-error';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('It did not throw.');
}

test.each([
  ['a path', () => readFileSync("/no/it's s3cret")],
  ['a name that looks like a frame', () => readFileSync('/no/x\n    at s3cret')],
  ['an argument', () => spawnSync('x', ['-ps3cret\0'])],
  ['a piece of a file', () => JSON.parse('s3cret')],
  ['a value', () => v.parse(v.number(), 's3cret')],
])('%s is left out, and the place in the code is kept', (_what, action) => {
  const description = describeError(thrownBy(action));
  expect(description).not.toContain('s3cret');
  expect(description).toContain('describe-error.test.ts');
});

test('the kind of error is kept', () => {
  expect(describeError(thrownBy(() => readFileSync('/no/such')))).toMatch(/^Error: ENOENT: no such file/);
  expect(describeError('s3cret')).toBe('A thrown string');
});
