import { defineConfig } from '@playwright/test';
import { forOtherSystems } from './test/support/other-systems';

export default defineConfig({
  testDir: 'test',
  testMatch: '**/*.spec.ts',
  testIgnore: forOtherSystems(),
  // Windows share one display, and so one keyboard focus.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
});
