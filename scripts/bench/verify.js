import { closeSync, openSync, readdirSync, readSync } from 'node:fs';
import { join, relative } from 'node:path';
import { crc32 } from 'node:zlib';

/** Sums up a set of files, in any order: their number and size, and a checksum of paths and contents. */
export class Fingerprint {
  files = 0;
  bytes = 0;
  checksum = 0;

  add(path, size, crc) {
    this.files++;
    this.bytes += size;
    this.checksum = (this.checksum + crc32(path, crc)) >>> 0;
  }
}

export function fingerprintOf(folder) {
  const fingerprint = new Fingerprint();
  const buffer = Buffer.allocUnsafe(1 << 20);
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isDirectory()) continue;
    const path = join(entry.parentPath, entry.name);
    const file = openSync(path);
    let size = 0;
    let crc = 0;
    for (let length; (length = readSync(file, buffer)) > 0; size += length) {
      crc = crc32(buffer.subarray(0, length), crc);
    }
    closeSync(file);
    fingerprint.add(relative(folder, path), size, crc);
  }
  return fingerprint;
}

/** Throws unless `folder` holds exactly the files of a data set. */
export function verifyTree(folder, { files, bytes, checksum }) {
  const found = fingerprintOf(folder);
  if (found.checksum === checksum && found.files === files && found.bytes === bytes) return;
  throw new Error(`wrong output: ${found.files} of ${files} files, ${found.bytes} of ${bytes} bytes`);
}
