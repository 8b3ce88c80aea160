import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { scratchRoot } from '../runtime';
import { readVolumes } from './source';

/** Opens a private file that has no name, so that not even a crash can leave its contents behind. */
export function openNamelessFile(): number {
  const path = join(scratchRoot(), `spool-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const fd = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return fd;
}

export function writeFully(fd: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;)
    done += writeSync(fd, bytes, done, bytes.length - done, position + done);
}

/** Decoded bytes kept on disk for a while. It is freed when its last holder lets go. */
export class Spool {
  size: number = 0;
  #fd: number | undefined;
  #holders: number = 1;

  append(bytes: Buffer): void {
    writeFully((this.#fd ??= openNamelessFile()), bytes, this.size);
    this.size += bytes.length;
  }

  read(position: number, length: number): Buffer {
    const volumes = this.#fd === undefined ? [] : [{ path: '', fd: this.#fd, start: 0, size: this.size }];
    return readVolumes(volumes, position, length);
  }

  hold(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders > 0 || this.#fd === undefined) return;
    closeSync(this.#fd);
    this.#fd = undefined;
  }
}
