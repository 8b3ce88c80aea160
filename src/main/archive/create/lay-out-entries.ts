import { chmodSync, lstatSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Problem, ProblemCode } from '../../../shared/problem';
import type { Archive, Entry } from '../archive';
import { extractArchive } from '../extract/extract-archive';
import { applyModeAndTime } from './disk-source';
import type { Layout } from './items';
import type { WriteJob } from './job';

/** Extraction notices to drop: the conversion has already reported them, or they are undone below. */
const SETTLED: readonly ProblemCode[] = ['guessed-encoding', 'privileges-dropped'];

/** Of the work before the read-back. Compressing takes far longer. */
const EXTRACTING_SHARE = 0.15;

/** `path` joined to `root`, or undefined unless every parent is a real folder and not a link. */
function safePathOf(root: string, path: string): string | undefined {
  if (process.platform === 'win32' && /[\\:]/.test(path)) return undefined;
  let folder = root;
  for (const name of path.split('/').slice(0, -1)) {
    folder = join(folder, name);
    if (!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  }
  return join(root, path);
}

function restoreLink(root: string, { code, path = '', detail }: Problem): boolean {
  const diskPath = code === 'link-outside' && detail && safePathOf(root, path);
  if (!diskPath) return false;
  try {
    chmodSync(dirname(diskPath), lstatSync(dirname(diskPath)).mode | 0o200);
    symlinkSync(detail, diskPath);
    return true;
  } catch {
    return false;
  }
}

function restoreMetadata(root: string, entry: Entry, job: WriteJob): void {
  const diskPath = safePathOf(root, entry.path);
  const stats = diskPath === undefined ? undefined : lstatSync(diskPath, { throwIfNoEntry: false });
  const type = stats?.isSymbolicLink() ? 'symlink' : stats?.isDirectory() ? 'directory' : 'file';
  if (!diskPath || !stats || type !== entry.type) return;
  applyModeAndTime(diskPath, entry);
  if (type === 'file') job.written.set(entry.path, { size: stats.size, crc32: entry.crc32 });
}

/**
 * Extracts entries into a private folder. DiskExtraction keeps outward links and some modes from a
 * user's folders; an archive can hold them, so they are put back once all files are written.
 */
export async function layOutEntries(
  archive: Archive,
  entries: readonly Entry[],
  folder: string,
  job: WriteJob,
): Promise<Layout> {
  const { files, failures, notices } = await extractArchive(archive, {
    destination: folder,
    entries,
    signal: job.signal,
    onProgress: ({ fraction = 0 }) => job.reach(fraction * EXTRACTING_SHARE),
  });
  job.files += files;
  for (const problem of failures) if (!archive.damage.includes(problem)) job.failures.push(problem);

  const unsettled = new Set(failures.map(({ path }) => path));
  for (const notice of notices) {
    if (restoreLink(folder, notice)) job.files++;
    else if (!SETTLED.includes(notice.code) && !archive.notices.includes(notice)) {
      job.notices.push(notice);
      unsettled.add(notice.path);
    }
  }
  for (const entry of entries) {
    if (!unsettled.has(entry.path)) restoreMetadata(folder, entry, job);
    await job.yieldOrCancel();
  }
  return { folder, roots: readdirSync(folder), excluded: [] };
}
