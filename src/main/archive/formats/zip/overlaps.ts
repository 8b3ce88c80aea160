import type { Source } from '../../io/source';
import type { ZipEntry } from './entry';
import { LOCAL_HEADER_LENGTH, localHeaderLength } from './record';

/**
 * The entries whose data runs into another's, up to `limit` and one more. Sharing data is how a zip
 * of kilobytes claims petabytes without lying about any size.
 */
export function findOverlaps(entries: readonly ZipEntry[], source: Source, limit: number): Set<ZipEntry> {
  const isSorted = entries.every((entry, index) => entry.offset >= (entries[index - 1]?.offset ?? 0));
  const hasHeader = ({ offset }: ZipEntry): boolean =>
    localHeaderLength(source.read(offset, LOCAL_HEADER_LENGTH), 0) !== undefined;
  const overlapping = new Set<ZipEntry>();
  let previous: ZipEntry | undefined;
  for (const entry of isSorted ? entries : entries.toSorted((a, b) => a.offset - b.offset)) {
    if (entry.packedSize === 0) continue;
    if (previous && previous.offset + LOCAL_HEADER_LENGTH + previous.packedSize > entry.offset) {
      // A damaged offset points at nothing and fails by itself; it must not take a neighbour along.
      if (!hasHeader(entry)) continue;
      if (hasHeader(previous) && overlapping.add(previous).size > limit) break;
    }
    previous = entry;
  }
  return overlapping;
}
