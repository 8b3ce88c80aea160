import { app } from 'electron';
import { resolve } from 'node:path';
import { openStores, type Stores } from './open-stores';
import { systemKeyring } from './system-keyring';

// The single-instance lock lives in this folder too, so another folder is a separate Valise.
if (process.env.VALISE_USER_DATA) app.setPath('userData', resolve(process.env.VALISE_USER_DATA));

export const stores: Stores = openStores(app.getPath('userData'), systemKeyring);
