import { createReadStream, statSync, lstatSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { freeName } from '../../archive/disk/free-name';
import { removeFile } from '../../archive/disk/remove';
import { renameItem } from '../../archive/disk/rename';
import { versionOf } from './staged-files';

/** A copy of the user's changes to a staged file, as it was when it was made. */
export interface KeptCopy {
  readonly path: string;
  readonly version: string;
}

export interface CopyTarget {
  readonly folder: string;
  readonly name: string;
  /** Only its owner may read it. */
  readonly isPrivate: boolean;
  /** The last copy of the same file. */
  readonly earlier: KeptCopy | undefined;
}

function isUntouched({ path, version }: KeptCopy): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && versionOf(stats) === version;
}

async function copyToNewFile(from: string, to: string, mode: number): Promise<void> {
  const copy = await open(to, 'wx', mode);
  try {
    await pipeline(createReadStream(from), copy.createWriteStream({ flush: true }));
  } catch (error) {
    await removeFile(to);
    throw error;
  }
}

/** Many saves leave one copy, unless the user has touched it since. Nothing else is ever replaced. */
export async function keepCopy(
  file: string,
  { folder, name, isPrivate, earlier }: CopyTarget,
): Promise<KeptCopy> {
  const isTaken = (candidate: string): boolean =>
    lstatSync(join(folder, candidate), { throwIfNoEntry: false }) !== undefined;
  let path = join(folder, freeName(name, false, isTaken));
  await copyToNewFile(file, path, isPrivate ? 0o600 : statSync(file).mode & 0o777);
  if (earlier && dirname(earlier.path) === dirname(path) && isUntouched(earlier)) {
    await renameItem(path, earlier.path);
    path = earlier.path;
  }
  return { path, version: versionOf(statSync(path)) };
}
