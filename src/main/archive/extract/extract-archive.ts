import { mkdirSync, readdirSync, rmdirSync } from 'node:fs';
import { dirname, resolve, toNamespacedPath } from 'node:path';
import type { ExtractReport, ExtractTarget } from '../../../shared/extraction';
import { countedNotice } from '../../../shared/problem';
import type { Archive } from '../archive';
import { assertRoom, freeBytes } from '../disk/free-space';
import { passOriginMark } from '../disk/origin-mark';
import { makeWorkFolder, removeWorkFolder } from '../disk/work-folder';
import { errorCode, failure, ProblemError, problemOf } from '../errors';
import { folderNameOf } from '../formats/file-types';
import { countEarlierCopies } from '../reading/earlier-copies';
import { entriesUpFront, Tally, type JobOptions } from '../tally';
import { visitEntries } from '../visit';
import { Conflicts, type ConflictPolicy } from './conflicts';
import { DiskExtraction, type ExtractionRules } from './extraction';
import { flushTree } from './flush-tree';
import { mergeInto } from './merge';
import { placeHere } from './place-here';
import type { WorkTree } from './work-tree';

export interface ExtractOptions extends JobOptions, ExtractionRules {
  /** By default both are kept. */
  readonly onConflict?: ConflictPolicy | undefined;
  /** Resolve only once the result would outlast a power cut, as it must before its archive is deleted. */
  readonly flush?: boolean | undefined;
}

/**
 * Extracts into a hidden folder inside the destination and moves the verified result into place.
 * Entries that fail are in the report. If it rejects, the destination is as it was.
 */
export async function extractArchive(archive: Archive, options: ExtractOptions): Promise<ExtractReport> {
  const destination = resolve(options.destination);
  const { workFolder, firstMade } = await prepare(destination);
  try {
    const report = await writeAndCommit(archive, { ...options, destination }, workFolder);
    await removeWorkFolder(workFolder);
    if (report.failures.length > 0 && report.results.length === 0) removeMadeFolders(destination, firstMade);
    return options.flush ? await flushed(report, destination, options.signal) : report;
  } catch (error) {
    await removeWorkFolder(workFolder);
    removeMadeFolders(destination, firstMade);
    throw error;
  }
}

async function writeAndCommit(
  archive: Archive,
  options: ExtractOptions,
  workFolder: string,
): Promise<ExtractReport> {
  const { destination, layout, base, onConflict = 'rename' } = options;
  const tally = new Tally(archive, options.signal);
  const conflicts = new Conflicts(destination, onConflict, tally.signal);
  const extraction = new DiskExtraction(workFolder, options, tally);
  const { tree } = extraction;
  const merging = layout !== 'here' && readdirSync(destination).length > 1;

  const listed =
    !merging && needsNoListing(archive, options) ? undefined : await entriesUpFront(archive, options);
  const entries =
    listed && merging ? await conflicts.resolveUpFront(listed, (entry) => tree.relativePath(entry)) : listed;
  if (entries) {
    tally.expect(entries);
    assertRoom(
      destination,
      entries.reduce((sum, { sizeOnDisk }) => sum + sizeOnDisk, 0),
    );
  }

  const write = async (): Promise<void> => {
    await visitEntries(archive, (entry) => entry.extract(extraction), {
      entries,
      whileScanning: !entries,
      signal: tally.signal,
    });
    // macOS metadata is dropped only from a whole archive. Selected entries are all extracted.
    const dropsMetadata = !options.entries && !archive.info.keepsMacMetadata;
    await extraction.finish(merging ? destination : undefined, dropsMetadata);
    tally.notices.push(...(await passOriginMark(archive.info.path, tree.root.path)));
  };
  const {
    results,
    inside,
    skipped = 0,
  } = await tally
    .track(write, options.onProgress)
    .then(() => commit(archive, tree, options, conflicts, tally))
    .finally(() => extraction.close());
  const allSkipped = skipped + (listed?.length ?? 0) - (entries?.length ?? 0);
  const earlierCopies = options.entries ? 0 : countEarlierCopies(archive.entries ?? []);
  tally.notices.push(
    ...countedNotice('skipped-taken', allSkipped),
    ...countedNotice('earlier-copies-left-out', earlierCopies),
  );
  return {
    ...tally.report(),
    files: Math.max(0, tally.files - skipped),
    results,
    leftOut: extraction.specialsLeftOut + extraction.outsideLinks.length + allSkipped + earlierCopies,
    leftovers: {
      outsideLinks: extraction.outsideLinks.map(({ path }) => path),
      damagedFiles: [...extraction.damaged.keys()].map(({ path }) => path),
      target: inside ?? { destination, layout, base },
    },
  };
}

/** Whether all of it is sure to fit, so that other cores can write files while this one reads headers. */
function needsNoListing({ info, entries }: Archive, options: ExtractOptions): boolean {
  if (entries ?? options.entries) return false;
  return info.isUncompressedStream && info.packedSize <= freeBytes(options.destination);
}

async function commit(
  archive: Archive,
  tree: WorkTree,
  target: ExtractTarget,
  conflicts: Conflicts,
  tally: Tally,
): Promise<{ results: readonly string[]; inside?: ExtractTarget; skipped?: number }> {
  const isIncomplete = tally.failures.length > 0 || archive.damage.length > 0;
  const hasFiles = tally.files > 0 || tally.notices.some(({ code }) => code === 'damaged-kept');
  // If every file failed, leave no empty folders that look like a result.
  if (isIncomplete && !hasFiles) return { results: [] };
  if (target.layout === 'here')
    return placeHere(
      tree,
      { ...target, isIncomplete, folderName: folderNameOf(archive.info.wholeName) },
      tally,
    );
  // Where a checksum covers only the whole stream, any damage leaves every file unverified.
  const mayReplace = !archive.info.listsByDecoding || archive.damage.length === 0;
  return mergeInto(target.destination, tree, conflicts, mayReplace, tally);
}

/** The files are already in place, so a failed or cancelled flush is only a notice. */
async function flushed(
  report: ExtractReport,
  destination: string,
  signal: AbortSignal | undefined,
): Promise<ExtractReport> {
  try {
    await flushTree(destination, report.results, signal);
    return report;
  } catch {
    return { ...report, notices: [...report.notices, { code: 'not-flushed' }] };
  }
}

async function prepare(destination: string): Promise<{ workFolder: string; firstMade: string | undefined }> {
  try {
    const firstMade = mkdirSync(destination, { recursive: true });
    return { workFolder: await makeWorkFolder(destination), firstMade };
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw failure('not-a-folder', { path: destination });
    throw new ProblemError(problemOf(error, destination));
  }
}

function removeMadeFolders(destination: string, firstMade: string | undefined): void {
  if (firstMade === undefined) return;
  try {
    // On Windows, `mkdirSync` may answer in the \\?\ form.
    const topLength = toNamespacedPath(firstMade).length;
    for (let folder = destination; toNamespacedPath(folder).length >= topLength; folder = dirname(folder))
      rmdirSync(folder);
  } catch {
    // Someone else has put something there meanwhile.
  }
}
