// On Windows, 7-Zip's standard error is fully buffered. These tests run again with stdbuf doing the same.
import { afterAll, beforeAll, describe, expect, vi } from 'vitest';
import { run } from '../../../../../support/programs';

beforeAll(() => {
  // It works through the environment, which 7-Zip inherits.
  const settings = [
    ...String(run('stdbuf', ['-e', '4096', 'env'])).matchAll(/^(_STDBUF_E|LD_PRELOAD)=(.*)$/gm),
  ];
  expect(settings).toHaveLength(2);
  for (const [, name, value] of settings) vi.stubEnv(name, value);
});
afterAll(() => void vi.unstubAllEnvs());

describe('formats', () => import('../sevenzip.linux.test'));
describe('output', () => import('./output.test'));
describe('passwords', () => import('../../reading/passwords.unix.test'));
