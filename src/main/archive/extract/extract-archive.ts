import { mkdirSync, readdirSync, rmdirSync } from 'node:fs';
import { dirname, resolve, toNamespacedPath } from 'node:path';
import type { ExtractReport } from '../../../shared/extraction';
import type { Archive } from '../archive';
import { assertRoom } from '../disk/free-space';
import { passOriginMark } from '../disk/origin-mark';
import { makeWorkFolder, removeWorkFolder } from '../disk/work-folder';
import { errorCode, failure, ProblemError, problemOf } from '../errors';
import { folderNameOf } from '../formats/file-types';
import { entriesUpFront, Tally, type JobOptions } from '../tally';
import { visitEntries } from '../visit';
import { mergeInto, placeHere, topLevelItems } from './commit';
import { Conflicts, type ConflictHandler } from './conflicts';
import { DiskExtraction } from './extraction';
import type { WorkTree } from './work-tree';

export interface ExtractOptions extends JobOptions {
  /** Made if it does not exist. */
  readonly destination: string;
  /** `direct` puts the archive's paths under the destination; `here` follows the "Extract here" rule. */
  readonly layout?: 'direct' | 'here';
  /** A folder of the archive that is left off the front of the paths. */
  readonly base?: string | undefined;
  /** By default both are kept. */
  readonly onConflict?: ConflictHandler | undefined;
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
    return report;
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
  const { destination, layout = 'direct', base = '', onConflict = () => 'rename' } = options;
  const tally = new Tally(archive, options.signal);
  const conflicts = new Conflicts(destination, onConflict, tally.signal);
  const extraction = new DiskExtraction(workFolder, base, tally);
  const { tree } = extraction;
  const merging = layout === 'direct' && readdirSync(destination).length > 1;

  const listed = await entriesUpFront(archive, options);
  const entries =
    listed && merging ? await conflicts.settleAhead(listed, (entry) => tree.relativePath(entry)) : listed;
  if (entries) {
    tally.expect(entries);
    assertRoom(
      destination,
      entries.reduce((sum, { sizeOnDisk }) => sum + sizeOnDisk, 0),
    );
  }

  const write = async (): Promise<void> => {
    await visitEntries(archive, (entry) => entry.extract(extraction), { entries, signal: tally.signal });
    await extraction.finish(merging ? destination : undefined, () =>
      layout === 'here' ? onlyFolder(tree) : undefined,
    );
    tally.notices.push(...(await passOriginMark(archive.info.path, tree.root.path)));
  };
  await tally.track(write, options.onProgress).finally(() => extraction.close());

  // Where a checksum covers only the whole stream, any damage leaves every file unverified.
  const mayReplace = !archive.info.listsByDecoding || archive.damage.length === 0;
  const { results, skipped } =
    layout === 'here'
      ? await placeHere(destination, tree, folderNameOf(archive.info.wholeName), tally)
      : await mergeInto(destination, tree, conflicts, mayReplace, tally);
  const skippedAhead = (listed?.length ?? 0) - (entries?.length ?? 0);
  return {
    ...tally.report(),
    files: tally.files - skipped,
    results,
    leftOut: extraction.leftOut + skipped + skippedAhead,
  };
}

function onlyFolder({ root }: WorkTree): string | undefined {
  const folders = topLevelItems([...root.folders.values()].map(({ name }) => name));
  return topLevelItems([...root.holders.keys()]).length === 1 ? folders[0] : undefined;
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
