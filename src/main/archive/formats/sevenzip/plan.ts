import { freeBytes } from '../../disk/free-space';
import { scratchRoot } from '../../runtime';
import { BACKLOG_MEMORY } from './backlog';
import { hasChecksum, type SevenZipItem } from './item';

/** About what 7-Zip decodes in the time that it takes to read one item's header. */
const BYTES_FOR_HEADER = 4096;

/**
 * How many bytes without a checksum one run may hold. A further run of a solid archive would decode
 * it again, and so is left for a full disk. Of any other, it only reads the directory again.
 */
export function roomForBacklog(isSolid: boolean, itemCount: number): number {
  const onDisk = Math.min(freeBytes(scratchRoot()) / 2, isSolid ? Infinity : itemCount * BYTES_FOR_HEADER);
  return BACKLOG_MEMORY + onDisk;
}

/** The first of the wanted items, as many as one run can be judged for. */
export function itemsForOneRun(wanted: readonly SevenZipItem[], room: number): readonly SevenZipItem[] {
  let isHolding = false;
  let held = 0;
  const end = wanted.findIndex((item) => {
    isHolding ||= !hasChecksum(item);
    if (isHolding) held += item.size ?? 0;
    return held > room || item.size === undefined;
  });
  return end < 0 ? wanted : wanted.slice(0, Math.max(end, 1));
}
