import type { Source } from '../io/source';

/** How many `.z01`, `.z02`... parts come before this `.zip`, as its end record states. */
export function lastDiskOfZip(source: Source): number {
  const tail = source.read(Math.max(0, source.size - 66_000), 66_000);
  const end = tail.lastIndexOf('PK\x05\x06', -22, 'latin1');
  if (end < 0 || end + 22 + tail.readUInt16LE(end + 20) !== tail.length) return 0;
  const hasLocator = end >= 20 && tail.readUInt32LE(end - 20) === 0x07064b50;
  const lastDisk = hasLocator ? Math.max(0, tail.readUInt32LE(end - 4) - 1) : tail.readUInt16LE(end + 4);
  return lastDisk > 9999 ? 0 : lastDisk;
}
