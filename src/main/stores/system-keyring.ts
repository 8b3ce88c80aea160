import { app, safeStorage } from 'electron';
import type { Keyring } from './saved-passwords';

/**
 * Electron 33 has only the blocking calls, and 46 only the async ones, which can decrypt what the blocking
 * ones wrote.
 */
const hasAsyncCalls = (): boolean => typeof safeStorage.encryptStringAsync === 'function';

// Without a keyring, Chromium on Linux "encrypts" with a key that is the same for everyone.
const NOT_A_KEYRING: readonly string[] = ['basic_text', 'unknown'];
const COMMON_KEY_PREFIX = 'v10';

const encrypt = async (text: string): Promise<Buffer> =>
  hasAsyncCalls() ? safeStorage.encryptStringAsync(text) : safeStorage.encryptString(text);

async function isAvailable(): Promise<boolean> {
  // "Extract here" can ask before the app is ready, when there would seem to be no keyring.
  await app.whenReady();
  const isLinux = process.platform === 'linux';
  if (isLinux && NOT_A_KEYRING.includes(safeStorage.getSelectedStorageBackend())) return false;
  if (!hasAsyncCalls()) return safeStorage.isEncryptionAvailable();
  if (!(await safeStorage.isAsyncEncryptionAvailable())) return false;
  // The async calls fall back on that common key when the chosen keyring does not answer.
  return !isLinux || !(await encrypt('probe')).toString('latin1').startsWith(COMMON_KEY_PREFIX);
}

export const systemKeyring: Keyring = {
  isAvailable: () => isAvailable().catch(() => false),
  encrypt,
  decrypt: async (secret) =>
    hasAsyncCalls()
      ? (await safeStorage.decryptStringAsync(secret)).result
      : safeStorage.decryptString(secret),
};
