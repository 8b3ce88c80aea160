import { statfsSync } from 'node:fs';
import { failure } from '../errors';

export function assertRoom(folder: string, bytes: number): void {
  const free = freeBytes(folder);
  if (bytes > free) throw failure('not-enough-space', { path: folder, detail: String(bytes - free) });
}

export function freeBytes(folder: string): number {
  try {
    const { bavail, bsize, blocks } = statfsSync(folder);
    // Some network and virtual disks report no size at all.
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}
