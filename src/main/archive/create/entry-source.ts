import { traitsOf } from '../../../shared/writing';
import type { Archive, Entry } from '../archive';
import { problemOf } from '../errors';
import type { Chunks } from '../io/chunks';
import { FATAL } from '../tally';
import { visitEntries } from '../visit';
import { openLater, orLeaveOut } from './content';
import type { InputItem, ItemSource } from './items';
import type { WriteJob } from './job';
import { layOutEntries } from './lay-out-entries';
import { fitsInSevenZip } from './seven-zip-links';
import { uniquePaths } from './unique-paths';

/** Reads the entries to their ends, in one pass. One that fails is reported when it is read for its contents. */
async function measure(
  archive: Archive,
  entries: readonly Entry[],
  sizes: Map<Entry, number>,
  { signal }: WriteJob,
): Promise<void> {
  async function count(entry: Entry): Promise<void> {
    let size = 0;
    try {
      for await (const chunk of entry.open(signal)) size += chunk.length;
    } catch (error) {
      if (FATAL.has(problemOf(error).code)) throw error;
    }
    sizes.set(entry, size);
  }
  await visitEntries(archive, count, { entries, signal });
}

async function feedEntries(
  archive: Archive,
  sizes: ReadonlyMap<Entry, number>,
  add: (item: InputItem) => Promise<void>,
  job: WriteJob,
): Promise<void> {
  const paths = uniquePaths([...sizes.keys()], job.notices);
  const stopper = new AbortController();
  const signal = job.signal ? AbortSignal.any([job.signal, stopper.signal]) : stopper.signal;
  const shared = new Map(
    [...paths].flatMap(([{ hardLinkTo }, path]) => (hardLinkTo ? [[hardLinkTo, path]] : [])),
  );

  function contentsOf(entry: Entry): Chunks {
    // A writer that stores the link does not ask for these, so they must not hold up the pass.
    const isLink = traitsOf[job.settings.type].holdsHardLinks && entry.hardLinkTo !== undefined;
    return isLink ? openLater(entry, signal) : entry.open(signal);
  }

  async function itemOf(entry: Entry, path: string): Promise<InputItem | undefined> {
    const facts = { path, modified: entry.modified, mode: entry.mode };
    if (entry.type === 'directory') return { ...facts, type: 'directory' };
    if (entry.type === 'symlink') {
      const target = await orLeaveOut(entry.path, job, () => entry.readLink(signal));
      return target === undefined ? undefined : { ...facts, type: 'symlink', target };
    }
    const identity = shared.get(entry.hardLinkTo ?? entry);
    return {
      ...facts,
      type: 'file',
      size: sizes.get(entry) ?? 0,
      content: { kind: 'stream', chunks: contentsOf(entry) },
      identity,
    };
  }

  // All entries are opened up front, so that one pass serves them. They are then written one at a time.
  let turn: Promise<void> = Promise.resolve();
  const enqueue = (entry: Entry): Promise<void> => {
    turn = Promise.all([itemOf(entry, paths.get(entry) ?? entry.path), turn]).then(async ([item]) => {
      if (item) await add(item);
      await job.yieldOrCancel();
    });
    turn.catch(() => stopper.abort());
    return turn;
  };
  // Entries that must come first, such as an EPUB's `mimetype`, may be stored anywhere, so each gets its own
  // pass.
  const { container } = job;
  const pathOf = (entry: Entry): string => paths.get(entry) ?? entry.path;
  const leads = (entry: Entry): boolean => container?.leads(pathOf(entry)) ?? false;
  for (const entry of container?.sort([...paths.keys()].filter(leads), pathOf) ?? []) await enqueue(entry);

  // A hard link may come before its contents, as in a cpio, so links wait until the end.
  const rest = [...paths.keys()].filter((entry) => !leads(entry));
  const entries = [...rest.filter((entry) => !entry.hardLinkTo), ...rest.filter((entry) => entry.hardLinkTo)];
  await visitEntries(archive, enqueue, { entries, signal: job.signal });
}

/**
 * The entries of one archive as the contents of another. A header states the size first, so an entry is
 * read twice if its size is unknown, or if the archive's sizes are not to be trusted.
 */
export async function entrySource(
  archive: Archive,
  trustsSizes: boolean,
  job: WriteJob,
): Promise<ItemSource> {
  const sizes = new Map<Entry, number>();
  for (const entry of await archive.scan({ signal: job.signal })) {
    if (entry.type === 'special') job.notices.push({ code: 'special-left-out', path: entry.path });
    else sizes.set(entry, entry.type === 'file' ? (entry.size ?? 0) : 0);
  }
  const isUnsure = ({ type, size }: Entry): boolean =>
    type === 'file' && (size === undefined || !trustsSizes);
  await measure(archive, [...sizes.keys()].filter(isUnsure), sizes, job);
  return {
    totalBytes: [...sizes.values()].reduce((sum, size) => sum + size, 0),
    feed: (add) => feedEntries(archive, sizes, add, job),
    layOut: (spare) =>
      layOutEntries(
        archive,
        [...sizes.keys()].filter((entry) => fitsInSevenZip(entry, job)),
        spare,
        job,
      ),
  };
}
