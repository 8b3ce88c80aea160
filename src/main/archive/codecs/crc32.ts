import { crc32 as zlibCrc32 } from 'node:zlib';
import { isal } from './isal';
import { libdeflate } from './libdeflate';

/** Below this many bytes, loading a native library costs more than it saves. */
const SHORT = 4096;

/** The checksum of zip and gzip, continued from `crc`. */
export function crc32(bytes: Uint8Array, crc: number = 0): number {
  const library = bytes.length < SHORT ? undefined : (isal() ?? libdeflate());
  return library ? library.crc32(crc, bytes, bytes.length) : zlibCrc32(bytes, crc);
}
