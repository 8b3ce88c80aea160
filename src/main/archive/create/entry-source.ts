import { traitsOf } from '../../../shared/writing';
import type { Archive, Entry } from '../archive';
import type { Chunks } from '../io/chunks';
import { visitEntries } from '../visit';
import { orLeaveOut } from './content';
import type { InputItem, ItemSource } from './items';
import type { WriteJob } from './job';
import { layOutEntries } from './lay-out-entries';
import { uniquePaths } from './unique-paths';

/** Reads an entry to its end and tells its size. */
async function measure(entry: Entry, signal: AbortSignal | undefined): Promise<number> {
  let size = 0;
  for await (const chunk of entry.open(signal)) size += chunk.length;
  return size;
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
    return isLink
      ? { [Symbol.asyncIterator]: () => entry.open(signal)[Symbol.asyncIterator]() }
      : entry.open(signal);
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

  // Every entry asks for its contents at once, which makes one pass, and is then written in its turn.
  let turn: Promise<void> = Promise.resolve();
  const enqueue = (entry: Entry): Promise<void> => {
    turn = Promise.all([itemOf(entry, paths.get(entry) ?? entry.path), turn]).then(async ([item]) => {
      if (item) await add(item);
      await job.yieldOrCancel();
    });
    turn.catch(() => stopper.abort());
    return turn;
  };
  // A hard link may come before its contents, as in a cpio, so links wait until the end.
  const all = [...paths.keys()];
  const entries = [...all.filter((entry) => !entry.hardLinkTo), ...all.filter((entry) => entry.hardLinkTo)];
  await visitEntries(archive, enqueue, { entries, signal: job.signal });
}

/** The entries of one archive as the contents of another. */
export async function entrySource(archive: Archive, job: WriteJob): Promise<ItemSource> {
  // A header states the size first, so an entry that does not know its own is read twice.
  const sizes = new Map<Entry, number>();
  for (const entry of await archive.scan({ signal: job.signal })) {
    if (entry.type === 'special') job.notices.push({ code: 'special-left-out', path: entry.path });
    else sizes.set(entry, entry.type === 'file' ? (entry.size ?? (await measure(entry, job.signal))) : 0);
  }
  return {
    totalBytes: [...sizes.values()].reduce((sum, size) => sum + size, 0),
    feed: (add) => feedEntries(archive, sizes, add, job),
    layOut: (spare) => layOutEntries(archive, [...sizes.keys()], spare, job),
  };
}
