import { isUtf8 } from 'node:buffer';
import { closeSync, lstatSync, openSync, readdirSync, type Stats } from 'node:fs';
import { readlink } from 'node:fs/promises';
import type { EntryType } from '../../../../shared/entry';
import type { Problem } from '../../../../shared/problem';
import type { Entry } from '../../archive';
import { problemOf, throwIfCancelled } from '../../errors';
import type { Chunks } from '../../io/chunks';
import { Pacer } from '../../io/pacer';
import { CHUNK_SIZE } from '../../io/range';
import { readVolumes } from '../../io/source';

/** As much of an entry as a comparison needs, which a file on disk can offer too. */
export type ComparedItem = Pick<Entry, 'path' | 'type' | 'size' | 'open' | 'readLink'>;

export interface FolderListing {
  readonly items: readonly ComparedItem[];
  /** What could not be looked into, by its path in the folder. */
  readonly unreadable: readonly Problem[];
}

const SLASH = Buffer.from('/');

function typeOf(stats: Stats): EntryType {
  if (stats.isFile()) return 'file';
  if (stats.isDirectory()) return 'directory';
  return stats.isSymbolicLink() ? 'symlink' : 'special';
}

async function* contentsOf(
  location: Buffer,
  size: number,
  pacer: Pacer,
  signal: AbortSignal | undefined,
): Chunks {
  const fd = openSync(location, 'r');
  try {
    for (let position = 0; position < size; position += CHUNK_SIZE) {
      if (pacer.isDue()) await pacer.rest();
      throwIfCancelled(signal);
      yield readVolumes([{ path: '', fd, start: 0, size }], position, CHUNK_SIZE);
    }
  } finally {
    closeSync(fd);
  }
}

function itemAt(location: Buffer, path: string, pacer: Pacer): ComparedItem {
  const stats = lstatSync(location);
  return {
    path,
    type: typeOf(stats),
    size: stats.size,
    open: (signal) => contentsOf(location, stats.size, pacer, signal),
    readLink: () => readlink(location),
  };
}

/** Everything under a folder, without following links. Locations are bytes, as names need not be UTF-8. */
export async function listFolder(root: string, signal: AbortSignal | undefined): Promise<FolderListing> {
  const items: ComparedItem[] = [];
  const unreadable: Problem[] = [];
  const pacer = new Pacer();

  const walk = async (folder: Buffer, prefix: string): Promise<void> => {
    for (const name of readdirSync(folder, { encoding: 'buffer' })) {
      if (pacer.isDue()) await pacer.rest();
      if (signal?.aborted) return;
      const location = Buffer.concat([folder, SLASH, name]);
      const path = prefix + name.toString(isUtf8(name) ? 'utf8' : 'latin1').normalize();
      try {
        const item = itemAt(location, path, pacer);
        items.push(item);
        if (item.type === 'directory') await walk(location, `${path}/`);
      } catch (error) {
        unreadable.push(problemOf(error, path));
      }
    }
  };
  await walk(Buffer.from(root), '');
  throwIfCancelled(signal);
  return { items, unreadable };
}
