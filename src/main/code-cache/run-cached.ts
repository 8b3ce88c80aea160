// The build cannot make a code cache for Electron's V8 on every system, so the app makes its own.
import { isAscii } from 'node:buffer';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

/** Names the folder in the environment data of worker threads. */
export const CACHE_FOLDER_KEY = 'code-cache';

/** By then the functions that a launch calls are compiled, and so go into the cache. */
const SAVE_AFTER_MS = 2000;
const CHECKSUM_LENGTH = 4;

/** V8 checks only a source's length, and would run a damaged cache. So the checksum covers both. */
function readCache(file: string, sourceCrc: number): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    const cache = bytes.subarray(CHECKSUM_LENGTH);
    return bytes.readUInt32LE(0) === crc32(cache, sourceCrc) ? cache : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, sourceCrc: number, cache: Buffer): void {
  const checksum = Buffer.alloc(CHECKSUM_LENGTH);
  checksum.writeUInt32LE(crc32(cache, sourceCrc));
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(file, Buffer.concat([checksum, cache]));
  } catch {
    // The next launch is only slower.
  }
}

/** Runs a CommonJS bundle with the code that an earlier run compiled and left in `cacheFolder`. */
export function runCached(bundle: string, cacheFolder: string, requireFromBundle: NodeJS.Require): void {
  const source = readFileSync(bundle);
  const [cacheFile, sourceCrc] = [join(cacheFolder, `${basename(bundle)}.cache`), crc32(source)];
  const cachedData = readCache(cacheFile, sourceCrc);
  const text = source.toString(isAscii(source) ? 'latin1' : 'utf8');
  const script = new Script(`(function (require, __dirname) {${text}\n})`, { filename: bundle, cachedData });
  if (!cachedData || script.cachedDataRejected)
    setTimeout(() => writeCache(cacheFile, sourceCrc, script.createCachedData()), SAVE_AFTER_MS).unref();
  const run: unknown = script.runInThisContext();
  if (typeof run === 'function') Reflect.apply(run, undefined, [requireFromBundle, dirname(bundle)]);
}
