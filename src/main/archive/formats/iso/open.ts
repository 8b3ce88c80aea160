import type { Archive } from '../../archive';
import { problemOf } from '../../errors';
import { startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import type { OpenContext } from '../../reading/base-archive';
import type { FileType } from '../format';
import { ListedArchive } from '../listed/archive';
import { accountForPartitions } from './partitions';
import { bothOrders, ownRecord, parseRecord, SECTOR } from './record';
import { readFields } from './rock-ridge';
import { TreeWalk, type Volume } from './tree';

const FIRST_DESCRIPTOR = 16;
const MOST_DESCRIPTORS = 16;

function findRockRidge(source: Source): Volume | undefined {
  const descriptors = Array.from({ length: MOST_DESCRIPTORS }, (_, index) =>
    source.read((FIRST_DESCRIPTOR + index) * SECTOR, SECTOR),
  ).filter(({ length }) => length === SECTOR);
  const primary = descriptors.find((sector) => startsWith(sector, '\x01CD001'));
  if (primary?.readUInt16LE(128) !== SECTOR) return undefined;
  // Beside UDF, some makers store a file of 4 GB or more with its size cut to 32 bits.
  if (source.size >= 2 ** 32 && descriptors.some((sector) => startsWith(sector, '\0NSR0'))) return undefined;

  const root = parseRecord(primary.subarray(156, 190));
  const size = bothOrders(primary, 80) * SECTOR;
  const fields = readFields(source, ownRecord(source, root.start).systemUse);
  const skip = fields.get('SP')?.[0]?.[2];
  return skip !== undefined && (fields.has('PX') || fields.has('RR')) ? { root, size, skip } : undefined;
}

/**
 * Opens an image by its Rock Ridge tree, if it has a sound one. 7-Zip would take the Joliet tree,
 * which has no links or modes and cuts long names.
 */
export function openRockRidge(context: OpenContext, format: FileType): Archive | undefined {
  const { source } = context;
  try {
    const volume = findRockRidge(source);
    if (!volume) return undefined;
    return new ListedArchive(context, format, (findings) => {
      // Other trees, boot images and slack lie between the files, within the size that the volume states.
      findings.ledger.account(0, volume.size);
      accountForPartitions(source, findings.ledger);
      return new TreeWalk(source, volume, (problem) => findings.noteDamage(problem)).items();
    });
  } catch (error) {
    if (['damaged', 'truncated'].includes(problemOf(error).code)) return undefined;
    throw error;
  }
}
