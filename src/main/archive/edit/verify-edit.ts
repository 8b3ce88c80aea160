import { countedNotice, type Problem } from '../../../shared/problem';
import type { Archive, Draft, Entry } from '../archive';
import type { WriteJob } from '../create/job';
import { Multiset } from '../create/multiset';
import { verify } from '../create/verify';

/** Whether accents are composed can depend on the other entries, so the key has them composed. */
const keyOf = (path: string, { type, size, crc32, encrypted }: Entry): string =>
  type === 'directory' ? `${path.normalize()}/` : [path.normalize(), type, size, crc32, encrypted].join('\0');

/**
 * Checks that every kept entry has its path, size, CRC and encryption, and that the only others are
 * those just written.
 */
function mismatch(
  before: readonly Entry[],
  { entryEdits }: Draft,
  after: Archive,
  job: WriteJob,
): Problem | undefined {
  const found = new Multiset();
  let others = 0;
  for (const entry of after.entries ?? []) {
    found.add(keyOf(entry.path, entry));
    if (entry.type !== 'directory') others++;
  }
  for (const entry of before) {
    const entryEdit = entryEdits.get(entry);
    if (entryEdit && entryEdit.kind !== 'moved') continue;
    const { path } = entryEdit ?? entry;
    const isFolder = entry.type === 'directory';
    // A moved file that was rewritten, such as an EPUB's `mimetype`, has been verified by its contents.
    if (entryEdit && job.written.has(path)) continue;
    const key = keyOf(path, entry);
    if (!(isFolder ? found.has(key) : found.take(key))) return { code: 'listing-differs', path };
    if (!isFolder) others--;
  }
  return others === job.files ? undefined : { code: 'listing-differs' };
}

const unreadBytesOf = ({ notices }: Archive): number =>
  Number(notices.find(({ code }) => code === 'unread-data')?.detail ?? 0);

/** Reads back `output`, which is `archive` with the draft's changes. */
export async function verifyEdit(
  output: string,
  archive: Archive,
  draft: Draft,
  job: WriteJob,
): Promise<void> {
  const before = [...(await archive.scan()), ...archive.hidden];
  const encoding = archive.nameEncoding?.encoding;
  const differs = async (after: Archive): Promise<Problem | undefined> => {
    job.notices.push(...countedNotice('unread-left-out', unreadBytesOf(archive) - unreadBytesOf(after)));
    const problem = mismatch(before, draft, after, job);
    if (!problem || encoding === undefined) return problem;
    // Old names keep their bytes and new ones are UTF-8, which in a tar only a guess can tell apart.
    await after.readNamesAs(undefined);
    return mismatch(before, draft, after, job);
  };
  await verify(output, { code: 'edit-not-verified', encoding, mismatch: differs }, job);
}
