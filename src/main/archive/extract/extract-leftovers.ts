import type { ExtractReport, LeftoverKind, Leftovers } from '../../../shared/extraction';
import type { Archive } from '../archive';
import type { JobOptions } from '../tally';
import { extractArchive } from './extract-archive';

/** Adds to an earlier extraction of the archive what that left out. It replaces nothing. */
export async function extractLeftovers(
  archive: Archive,
  leftovers: Leftovers,
  kind: LeftoverKind,
  { signal, onProgress }: JobOptions,
): Promise<ExtractReport> {
  const isLinks = kind === 'outsideLinks';
  const paths = new Set(leftovers[kind]);
  const entries = (await archive.scan({ signal })).filter(
    ({ path, type }) => type === (isLinks ? 'symlink' : 'file') && paths.has(path),
  );
  const rules = { ...leftovers.target, keepLinks: isLinks, keepDamaged: !isLinks };
  return extractArchive(archive, { ...rules, entries, signal, onProgress });
}
