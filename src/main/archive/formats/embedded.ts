import type { Archive } from '../archive';
import type { Opening } from '../reading/base-archive';
import type { FileType } from './format';
import { findLzh, openLzh } from './lzh/open';
import { LONGEST_STUB, openBySignature } from './stream/wrapped';

/** Searches a file for the formats that Valise reads without 7-Zip. Each may hold the other, so the first counts. */
export async function openEmbedded(opening: Opening, format: FileType): Promise<Archive | undefined> {
  const lzhStart = findLzh(opening.source, LONGEST_STUB);
  const stream = await openBySignature(opening, format, lzhStart ?? LONGEST_STUB);
  return (
    stream ?? (lzhStart === undefined ? undefined : openLzh(opening, { ...format, label: 'LHA' }, lzhStart))
  );
}
