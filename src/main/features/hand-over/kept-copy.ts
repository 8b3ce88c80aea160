import { createHash } from 'node:crypto';
import { createReadStream, statSync, lstatSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { flushFolder } from '../../archive/disk/flush';
import { freeName } from '../../archive/disk/free-name';
import { removeFile } from '../../archive/disk/remove';
import { renameItem } from '../../archive/disk/rename';
import { sha256 } from '../../archive/inspect/digest';
import { versionOf } from './staged-files';

/** A copy of the user's changes to a staged file. */
export interface KeptCopy {
  readonly path: string;
  /** Of the bytes that were written. The file's date would not do: the user may save before it is read. */
  readonly digest: string;
}

export interface CopyTarget {
  readonly folder: string;
  readonly name: string;
  /** Only its owner may read it. */
  readonly isPrivate: boolean;
  /** The last copy of the same file. */
  readonly earlier: KeptCopy | undefined;
}

/** False as well if it cannot be read, or changes while it is read. */
async function isUntouched({ path, digest }: KeptCopy): Promise<boolean> {
  try {
    const before = lstatSync(path);
    if (!before.isFile()) return false;
    const found = await sha256(createReadStream(path));
    return found === digest && versionOf(lstatSync(path)) === versionOf(before);
  } catch {
    return false;
  }
}

/** Returns the `sha256` of what it wrote. */
async function copyToNewFile(from: string, to: string, mode: number): Promise<string> {
  const copy = await open(to, 'wx', mode);
  const hash = createHash('sha256');
  async function* hashed(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      hash.update(chunk);
      yield chunk;
    }
  }
  try {
    await pipeline(createReadStream(from), hashed, copy.createWriteStream({ flush: true }));
    return hash.digest('hex');
  } catch (error) {
    await removeFile(to);
    throw error;
  }
}

/** Many saves leave one copy, unless the user has changed it since. Nothing else is ever replaced. */
export async function keepCopy(
  file: string,
  { folder, name, isPrivate, earlier }: CopyTarget,
): Promise<KeptCopy> {
  const isTaken = (candidate: string): boolean =>
    lstatSync(join(folder, candidate), { throwIfNoEntry: false }) !== undefined;
  let path = join(folder, freeName(name, false, isTaken));
  const digest = await copyToNewFile(file, path, isPrivate ? 0o600 : statSync(file).mode & 0o777);
  if (
    earlier &&
    earlier.path !== path &&
    dirname(earlier.path) === dirname(path) &&
    (await isUntouched(earlier))
  ) {
    await renameItem(path, earlier.path);
    path = earlier.path;
  }
  // The staged file may be removed next.
  flushFolder(folder);
  return { path, digest };
}
