// A session's thread starts here, and goes on in session-worker/session.worker.ts.
import { join } from 'node:path';
import { getEnvironmentData } from 'node:worker_threads';
import { CACHE_FOLDER_KEY, runCached } from './run-cached';

const bundle = join(__dirname, 'session.worker.cjs');
const cacheFolder = getEnvironmentData(CACHE_FOLDER_KEY);

if (typeof cacheFolder === 'string') runCached(bundle, cacheFolder, require);
