import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';

parentPort?.once('message', (script: string) => void createRequire(script)(script));
