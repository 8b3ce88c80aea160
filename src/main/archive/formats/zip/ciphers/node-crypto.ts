import type * as Crypto from 'node:crypto';

/** Loading it takes every thread several milliseconds, and few zips are encrypted. */
export const nodeCrypto = (): typeof Crypto => process.getBuiltinModule('node:crypto');
