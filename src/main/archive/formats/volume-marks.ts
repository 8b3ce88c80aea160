// What a file's own bytes say about its volume set. Names alone could group unrelated files.
import { BLOCK, isTarHeader } from './tar/signature';
import { startsWith } from '../io/chunks';
import type { ByteSource } from '../io/source';

/** How many `.z01`, `.z02`... parts come before this one, if it ends as a zip does. */
export function lastDiskOfZip(source: ByteSource): number | undefined {
  const tail = source.read(Math.max(0, source.size - 66_000), 66_000);
  const end = tail.length < 22 ? -1 : tail.lastIndexOf('PK\x05\x06', -22, 'latin1');
  if (end < 0 || end + 22 + tail.readUInt16LE(end + 20) !== tail.length) return undefined;
  const hasLocator = end >= 20 && tail.readUInt32LE(end - 20) === 0x07064b50;
  const lastDisk = hasLocator ? Math.max(0, tail.readUInt32LE(end - 4) - 1) : tail.readUInt16LE(end + 4);
  return lastDisk > 9999 ? 0 : lastDisk;
}

const ISO = { descriptor: 32_768, blockCount: 80, blockSize: 128, length: 132 } as const;

/** Whether the archive that the file begins with also ends in it. Undefined where only decoding could tell. */
export function endsInItself(source: ByteSource): boolean | undefined {
  const head = source.read(0, BLOCK);
  if (startsWith(head, 'PK\x03\x04')) return lastDiskOfZip(source) === 0;
  if (head.length >= 32 && startsWith(head, "7z\xbc\xaf'\x1c"))
    return 32n + head.readBigUInt64LE(12) + head.readBigUInt64LE(20) <= BigInt(source.size);
  if (isTarHeader(head)) return endsAsTar(source);
  const descriptor = source.read(ISO.descriptor, ISO.length);
  if (descriptor.length < ISO.length || !startsWith(descriptor, '\x01CD001')) return undefined;
  return descriptor.readUInt32LE(ISO.blockCount) * descriptor.readUInt16LE(ISO.blockSize) <= source.size;
}

/** A file in a tar may hold zeros too, so only the way from header to header shows whether these are the end mark. */
function endsAsTar(source: ByteSource): boolean {
  if (!isBlank(source.read(Math.max(0, source.size - 2 * BLOCK), 2 * BLOCK))) return false;
  for (let at = 0; at + BLOCK <= source.size;) {
    const block = source.read(at, BLOCK);
    const size = isTarHeader(block) ? parseInt(block.toString('latin1', 124, 136), 8) : NaN;
    if (Number.isNaN(size)) return true;
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  return false;
}

export const isBlank = (bytes: Buffer): boolean => bytes.every((byte) => byte === 0);

export const isRar = (head: Buffer): boolean => startsWith(head, 'Rar!\x1a\x07');

export const isProgram = (head: Buffer): boolean =>
  ['MZ', '\x7fELF', '#!'].some((magic) => startsWith(head, magic));

/** Whether a RAR's header says that it is no volume. An encrypted header says nothing. */
export function isLoneRar(head: Buffer): boolean {
  if (head.length < 32) return false;
  if (startsWith(head, 'Rar!\x1a\x07\0')) return (head.readUInt8(10) & 1) === 0;
  return startsWith(head, 'Rar!\x1a\x07\x01\0') && isLoneRar5(head.subarray(0, 64));
}

/** After its CRC, the first header has these numbers: size, type, flags, [extra size], archive flags. */
function isLoneRar5(head: Buffer): boolean {
  const lowBytes = head.subarray(12).filter((_byte, at, bytes) => (bytes[at - 1] ?? 0) < 0x80);
  const [, type, flags = 0] = lowBytes;
  return type === 1 && ((lowBytes[flags & 1 ? 4 : 3] ?? 1) & 1) === 0;
}
