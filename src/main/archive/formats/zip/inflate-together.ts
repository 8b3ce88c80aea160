import { gunzipSync } from 'node:zlib';

const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]);
const GZIP_TRAILER_LENGTH = 8;

export interface DeflatedFile {
  readonly packed: Buffer;
  readonly size: number;
  readonly crc32: number;
}

/**
 * Setting zlib up costs more than inflating a small file. Wrapped as the members of one gzip file,
 * all files take one call, in which zlib also checks each one's size and CRC. The result has their
 * contents back to back, and is undefined if any of them is bad.
 */
export function inflateTogether(files: readonly DeflatedFile[]): Buffer | undefined {
  const framing = GZIP_HEADER.length + GZIP_TRAILER_LENGTH;
  const members = Buffer.allocUnsafe(files.reduce((sum, { packed }) => sum + packed.length + framing, 0));
  let [at, total] = [0, 0];
  for (const { packed, size, crc32 } of files) {
    members.set(GZIP_HEADER, at);
    members.set(packed, (at += GZIP_HEADER.length));
    at = members.writeUInt32LE(size, members.writeUInt32LE(crc32, at + packed.length));
    total += size;
  }
  try {
    const output = gunzipSync(members, { chunkSize: total + 64, maxOutputLength: total + 1 });
    return output.length === total ? output : undefined;
  } catch {
    return undefined;
  }
}
