import { openStores, type Stores } from './open-stores';
import { settingsFolder } from './settings-folder';
import { systemKeyring } from './system-keyring';

export const stores: Stores = openStores(settingsFolder, systemKeyring);
