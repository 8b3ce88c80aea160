import { basename, resolve } from 'node:path';
import type { Problem } from '../../../../shared/problem';
import type { Archive } from '../../archive';
import { problemOf, throwIfCancelled } from '../../errors';
import { compose } from '../../reading/paths';
import { entriesUpFront, Tally } from '../../tally';
import { visitEntries } from '../../visit';
import { sha256 } from '../digest';
import { listFolder, type ComparedItem } from './folder-items';

export interface ReadOptions {
  readonly signal: AbortSignal;
  readonly onBytes: (count: number) => void;
}

/** What one side of a comparison holds. */
export interface Inventory {
  readonly items: readonly ComparedItem[];
  /** Equal for equal contents. An item that could not be read has none. */
  readonly fingerprints: ReadonlyMap<ComparedItem, string>;
  /** Fills `fingerprints` in for these items, in one pass. */
  read(wanted: ReadonlySet<ComparedItem>): Promise<void>;
  problems(): { readonly failures: readonly Problem[]; readonly notices: readonly Problem[] };
}

export interface Side {
  /** The archive or folder on disk. */
  readonly path: string;
  /** Set for a folder, which an archive's top folder of the same name stands for. */
  readonly folderName?: string;
  list(reading: ReadOptions): Promise<Inventory>;
}

function fingerprint(item: ComparedItem, { signal, onBytes }: ReadOptions): Promise<string> {
  return item.type === 'symlink' ? item.readLink(signal).then(compose) : sha256(item.open(signal), onBytes);
}

async function listArchive(archive: Archive, reading: ReadOptions): Promise<Inventory> {
  const tally = new Tally(archive, reading.signal);
  const { signal } = tally;
  const fingerprints = new Map<ComparedItem, string>();
  const record = async (item: ComparedItem): Promise<void> => {
    if (item.type === 'directory' || item.type === 'special') return;
    try {
      fingerprints.set(item, await fingerprint(item, { ...reading, signal }));
    } catch (error) {
      tally.fail(error, item.path);
    }
  };

  // Where listing means decoding everything, that one pass reads the contents too.
  const listed = await entriesUpFront(archive, { signal });
  if (!listed) await tally.track(() => visitEntries(archive, record, { signal }), undefined);
  const items = listed ?? (await archive.scan({ signal }));
  return {
    items,
    fingerprints,
    async read(wanted) {
      const entries = listed?.filter((entry) => wanted.has(entry)) ?? [];
      await tally.track(() => visitEntries(archive, record, { entries, signal }), undefined);
    },
    problems: () => tally.report(),
  };
}

async function listFiles(path: string, reading: ReadOptions): Promise<Inventory> {
  const { items, unreadable } = await listFolder(path, reading.signal);
  const failures = [...unreadable];
  const fingerprints = new Map<ComparedItem, string>();
  return {
    items,
    fingerprints,
    async read(wanted) {
      for (const item of items.filter((item) => wanted.has(item))) {
        try {
          fingerprints.set(item, await fingerprint(item, reading));
        } catch (error) {
          throwIfCancelled(reading.signal);
          failures.push(problemOf(error, item.path));
        }
      }
    },
    problems: () => ({ failures, notices: [] }),
  };
}

export function archiveSide(archive: Archive): Side {
  return { path: archive.info.path, list: (reading) => listArchive(archive, reading) };
}

export function folderSide(path: string): Side {
  return {
    path,
    folderName: basename(resolve(path)).normalize(),
    list: (reading) => listFiles(path, reading),
  };
}
