import type { Archive } from '../archive';
import type { OpenContext } from '../reading/base-archive';
import type { FileType } from './format';
import { findLzh, openLzh } from './lzh/open';
import { LONGEST_STUB, openBySignature } from './stream/wrapped';

/**
 * Searches a file for an embedded LHA archive or stream. Either may contain the other, so the earlier
 * one wins.
 */
export async function openEmbedded(context: OpenContext, format: FileType): Promise<Archive | undefined> {
  const lzhStart = findLzh(context.source, LONGEST_STUB);
  const stream = await openBySignature(context, format, lzhStart ?? LONGEST_STUB);
  return (
    stream ?? (lzhStart === undefined ? undefined : openLzh(context, { ...format, label: 'LHA' }, lzhStart))
  );
}
