// The end-to-end tests use the real keyring, but only through the calls of the Electron at hand.
import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { pretendPlatform } from '../../../support/platform';

async function keyringOn(calls: object) {
  let isReady = false;
  const app = { whenReady: async () => (isReady = await setImmediate(true)) };
  const getSelectedStorageBackend = () => (isReady ? 'gnome_libsecret' : 'unknown');
  vi.resetModules();
  vi.doMock('electron', () => ({ app, safeStorage: { getSelectedStorageBackend, ...calls } }));
  return (await import('../../../../src/main/stores/system-keyring')).systemKeyring;
}

const blockingCalls = {
  isEncryptionAvailable: () => true,
  encryptString: (text: string) => Buffer.from(`v11${text}`),
  decryptString: (secret: Buffer) => secret.toString().slice(3),
};
const asyncCalls = (prefix: string) => ({
  isAsyncEncryptionAvailable: async () => true,
  encryptStringAsync: async (text: string) => Buffer.from(prefix + text),
  decryptStringAsync: async (secret: Buffer) => ({ result: secret.toString().slice(3) }),
});

test.each([
  ['blocking', blockingCalls],
  ['asynchronous', asyncCalls('v11')],
])('works with only the %s calls, and before the app is ready', async (_, calls) => {
  pretendPlatform('linux');
  const keyring = await keyringOn(calls);
  expect(await keyring.isAvailable()).toBe(true);
  expect(await keyring.decrypt(await keyring.encrypt('sesame'))).toBe('sesame');
});

test.each([
  ['linux', false],
  ['darwin', true],
] as const)('a v10 key is no keyring on Linux alone: %s', async (platform, isAvailable) => {
  pretendPlatform(platform);
  expect(await (await keyringOn(asyncCalls('v10'))).isAvailable()).toBe(isAvailable);
});
