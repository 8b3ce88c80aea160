import { freeBytes } from '../../disk/free-space';
import { scratchRoot } from '../../runtime';
import { BACKLOG_MEMORY } from './backlog';
import { hasChecksum, type SevenZipItem } from './item';

/** About what 7-Zip decodes in the time that it takes to read one item's header. */
const BYTES_FOR_HEADER = 4096;

/**
 * How many unverified bytes one run may buffer. Another run decodes a solid archive again, so there only
 * disk space limits it. For other archives, another run costs only rereading the directory.
 */
export function roomForBacklog(isSolid: boolean, itemCount: number): number {
  const onDisk = Math.min(freeBytes(scratchRoot()) / 2, isSolid ? Infinity : itemCount * BYTES_FOR_HEADER);
  return BACKLOG_MEMORY + onDisk;
}

/** The longest prefix of `wanted` whose unverified bytes fit in `room`. An item of unknown size runs alone. */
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
