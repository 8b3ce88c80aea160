import type { Report } from '../../shared/extraction';
import type { Archive, Entry } from './archive';
import { entriesUpFront, Tally, type JobOptions } from './tally';
import { visitEntries } from './visit';

export interface TestReport extends Report {
  readonly failedPaths: readonly string[];
}

/** Decodes and verifies entries without writing anything. */
export async function testArchive(archive: Archive, options: JobOptions = {}): Promise<TestReport> {
  const tally = new Tally(archive, options.signal);
  const entries = await entriesUpFront(archive, options);
  if (entries) tally.expect(entries);

  const check = async (entry: Entry): Promise<void> => {
    if (entry.type === 'directory' || entry.type === 'special') return;
    // In a test of everything, a hard link's bytes are checked under their first name.
    const chunks = entry.hardLinkTo && !options.entries ? [] : entry.open(tally.signal);
    try {
      for await (const chunk of chunks) tally.bytes += chunk.length;
      tally.files++;
    } catch (error) {
      tally.fail(error, entry.path);
    }
  };
  await tally.track(
    () => visitEntries(archive, check, { entries, signal: tally.signal }),
    options.onProgress,
  );
  return { ...tally.report(), failedPaths: tally.failures.flatMap(({ path }) => path ?? []) };
}
