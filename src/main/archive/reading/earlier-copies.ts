import type { Entry } from '../archive';

/** How many files of a tar or cpio are overridden by a later copy, so that no entry gives their contents. */
export function countEarlierCopies(entries: readonly Entry[]): number {
  const copies = new Set<Entry>();
  for (const entry of entries)
    for (let copy = entry.supersedes; copy; copy = copy.supersedes)
      if (copy.type === 'file' && copy.size !== 0 && !copy.hardLinkTo) copies.add(copy);
  if (copies.size > 0) for (const { hardLinkTo } of entries) if (hardLinkTo) copies.delete(hardLinkTo);
  return copies.size;
}
