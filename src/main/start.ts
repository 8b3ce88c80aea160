// Electron starts here, and goes on in main.ts.
import { join } from 'node:path';
import { setEnvironmentData } from 'node:worker_threads';
import { CACHE_FOLDER_KEY, runCached } from './code-cache/run-cached';
import { settingsFolder } from './stores/settings-folder';

const cacheFolder = join(settingsFolder, 'code-cache');

setEnvironmentData(CACHE_FOLDER_KEY, cacheFolder);
runCached(join(__dirname, 'app.cjs'), cacheFolder, require);
