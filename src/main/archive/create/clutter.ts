import { closeSync, openSync, readSync, type Stats } from 'node:fs';
import { isMacMetadata, MAC_SIGNATURE_LENGTH, mayBeMacMetadata } from '../reading/mac-metadata';
import type { DiskPath } from './items';

const FILES = /^(\.DS_Store|\.directory|Thumbs\.db|ehthumbs\.db|desktop\.ini)$/i;
const FOLDERS = /^(\.Spotlight-V100|\.Trashes|\.fseventsd|\.TemporaryItems|\.Trash-\d+|\$RECYCLE\.BIN)$/i;

function headOf(file: DiskPath): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const head = Buffer.alloc(MAC_SIGNATURE_LENGTH);
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

/** Whether a system made it for its own use. Anyone may name a file `._x`, so there the contents decide. */
export function isClutter(file: DiskPath, path: string, stats: Stats): boolean {
  const name = path.slice(path.lastIndexOf('/') + 1);
  if (!stats.isFile()) return stats.isDirectory() && FOLDERS.test(name);
  return (
    FILES.test(name) || (mayBeMacMetadata({ path, size: stats.size }) && isMacMetadata(path, headOf(file)))
  );
}
