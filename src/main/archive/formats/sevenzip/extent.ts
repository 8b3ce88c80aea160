import type { Source } from '../../io/source';
import type { ByteLedger } from '../../reading/byte-ledger';
import { accountForPartitions } from '../iso/partitions';
import { accountForSignature, accountForStub } from '../known-bytes';
import type { Fields } from './item';

/** What a program may keep after the archive in it, to align its signature. */
const ALIGNMENT = 4096;

const numberIn = (fields: Fields | undefined, key: string): number => Number(fields?.get(key) ?? 0);

/** Accounts for the bytes that 7-Zip says belong to the archive. `layers` lead from the file to the archive in it. */
export function accountForLayers(source: Source, ledger: ByteLedger, layers: readonly Fields[]): void {
  const [outer, ...inner] = layers.filter((fields) => fields.get('Type') !== 'Split');
  const start = Math.max(0, numberIn(outer, 'Offset'));
  const end = outer?.has('Physical Size') ? start + numberIn(outer, 'Physical Size') : source.size;
  accountForStub(source, ledger, start);
  ledger.account(start, end);
  accountForSignature(source, ledger, end);
  if (outer?.get('Type') === 'Iso' || outer?.get('Type') === 'Udf') accountForPartitions(source, ledger);

  // The size above is that of the first volume. Of the others, it tells only how many it read.
  for (const volume of source.volumes.slice(1, numberIn(outer, 'Volumes') || 1))
    ledger.account(volume.start, volume.start + volume.size);
  // Only a program's tail counts as unread. In a disk image it is free space.
  const tail = outer?.get('Type') === 'PE' ? numberIn(inner[0], 'Tail Size') : 0;
  if (tail > ALIGNMENT) ledger.passOver(tail);
}
