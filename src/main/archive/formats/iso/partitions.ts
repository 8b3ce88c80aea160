import { startsWith } from '../../io/chunks';
import type { Source } from '../../io/source';
import type { ByteLedger } from '../../reading/byte-ledger';

const DISK_SECTOR = 512;
const TABLE_START = 446;
const ROW_LENGTH = 16;

/** An image that also boots from a disk keeps boot partitions and their table's copy after its own volume. */
export function accountForPartitions(source: Source, ledger: ByteLedger): void {
  const bootRecord = source.read(0, DISK_SECTOR);
  if (!startsWith(bootRecord, '\x55\xaa', DISK_SECTOR - 2)) return;
  for (let row = TABLE_START; row < TABLE_START + 4 * ROW_LENGTH; row += ROW_LENGTH) {
    const start = bootRecord.readUInt32LE(row + 8) * DISK_SECTOR;
    ledger.account(start, start + bootRecord.readUInt32LE(row + 12) * DISK_SECTOR);
  }
}
