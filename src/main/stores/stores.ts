import { app, safeStorage } from 'electron';
import { resolve } from 'node:path';
import { openStores, type Stores } from './open-stores';
import type { Keyring } from './saved-passwords';

// Without a keyring, Chromium on Linux "encrypts" with a key that is the same for everyone.
const NOT_A_KEYRING: readonly string[] = ['basic_text', 'unknown'];

const systemKeyring: Keyring = {
  whenReady: () => app.whenReady(),
  isAvailable: () =>
    (process.platform !== 'linux' || !NOT_A_KEYRING.includes(safeStorage.getSelectedStorageBackend())) &&
    safeStorage.isEncryptionAvailable(),
  encrypt: (text) => safeStorage.encryptString(text),
  decrypt: (secret) => safeStorage.decryptString(secret),
};

// The single-instance lock lives in this folder too, so another folder is a separate Valise.
if (process.env.VALISE_USER_DATA) app.setPath('userData', resolve(process.env.VALISE_USER_DATA));

export const stores: Stores = openStores(app.getPath('userData'), systemKeyring);
