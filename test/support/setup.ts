import fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeTempFolders } from './files';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });
afterAll(removeTempFolders);
