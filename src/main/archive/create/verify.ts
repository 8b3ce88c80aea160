import type { Problem } from '../../../shared/problem';
import type { Archive, Entry } from '../archive';
import { crc32 } from '../codecs/crc32';
import { ProblemError, problemOf } from '../errors';
import { openArchive } from '../open';
import { visitEntries } from '../visit';
import type { Checksum } from './items';
import type { WriteJob } from './job';
import { Multiset } from './multiset';
import { type NotVerifiedCode, throwOnFault } from './read-back-fault';

export interface Expectation {
  readonly code: NotVerifiedCode;
  readonly encoding?: string | undefined;
  /** What is wrong with the listing of the archive, if anything. */
  readonly mismatch: (archive: Archive) => Promise<Problem | undefined> | Problem | undefined;
}

const keyOf = ({ size, crc32 }: Checksum): string => (crc32 === undefined ? `${size}` : `${size} ${crc32}`);

/** What was written and has yet to be read back, by path. */
type Unread = readonly (readonly [string, Checksum])[];

/** Decodes every entry that the writer has not, and gathers the checksums of those that may be among `unread`. */
async function readBack(archive: Archive, unread: Unread, job: WriteJob): Promise<Multiset> {
  const sizes = new Set(unread.map(([, { size }]) => size));
  const found = new Multiset();
  const isLeft = ({ path, size }: Entry): boolean =>
    !job.filesReadBack.has(path) || job.written.get(path)?.size !== size;
  const entries = archive.info.listsByDecoding
    ? undefined
    : (await archive.scan({ signal: job.signal })).filter(isLeft);
  const total = (entries ?? []).reduce((sum, { size = 0 }) => sum + size, 0);
  let done = 0;

  async function read(entry: Entry): Promise<void> {
    if (entry.type === 'directory' || entry.type === 'special' || entry.hardLinkTo) return;
    const isWanted = entry.type === 'file' && sizes.has(entry.size ?? 0);
    // `open()` checks a stated CRC, so one is computed only where none is stated.
    const needsCrc = isWanted && entry.crc32 === undefined;
    let [size, sum] = [0, entry.crc32 ?? 0];
    try {
      for await (const chunk of entry.open(job.signal)) {
        if (needsCrc && chunk.length > 0) sum = crc32(chunk, sum);
        size += chunk.length;
        done += chunk.length;
        job.verified(total > 0 ? Math.min(1, done / total) : archive.scanned);
      }
    } catch (error) {
      throw new ProblemError(problemOf(error, entry.path));
    }
    if (isWanted) for (const crc of [sum, undefined]) found.add(keyOf({ size, crc32: crc }));
  }

  await visitEntries(archive, read, { entries, signal: job.signal });
  return found;
}

/** Contents are matched without their names, which a reader may spell in its own way. */
function missingContents(found: Multiset, unread: Unread): Problem | undefined {
  for (const [path, checksum] of unread)
    if (!found.take(keyOf(checksum))) return { code: 'contents-differ', path };
  return undefined;
}

async function firstFault(path: string, expected: Expectation, job: WriteJob): Promise<Problem | undefined> {
  const { signal, settings } = job;
  const passwords = { known: settings.password === undefined ? [] : [settings.password] };
  const archive = await openArchive(path, {
    encoding: expected.encoding,
    keepMacMetadata: true,
    passwords,
    signal,
  });
  try {
    if (job.isReadBack) return undefined;
    const unread = [...job.written].filter(([name]) => !job.filesReadBack.has(name));
    const found = await readBack(archive, unread, job);
    return archive.damage[0] ?? missingContents(found, unread) ?? (await expected.mismatch(archive));
  } finally {
    await archive.close();
  }
}

/** Opens a new archive, reads back all that its writer has not, and throws unless it holds what was read from the source. */
export function verify(path: string, expected: Expectation, job: WriteJob): Promise<void> {
  return throwOnFault(path, expected.code, firstFault(path, expected, job));
}
