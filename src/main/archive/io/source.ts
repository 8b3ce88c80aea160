import { closeSync, constants, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { failure, ProblemError, problemOf } from '../errors';
import { freshBuffer, type Allocate } from './buffers';

/** An open file and its place in the set. Plain data, so worker threads can read through it too. */
export interface Volume {
  readonly path: string;
  readonly fd: number;
  readonly start: number;
  readonly size: number;
}

/** Reads from volumes as if they were one file. The result is short only at their end. */
export function readVolumes(
  volumes: readonly Volume[],
  position: number,
  length: number,
  allocate: Allocate = freshBuffer,
): Buffer {
  const last = volumes.at(-1);
  const available = last ? last.start + last.size - position : 0;
  const bytes = allocate(position < 0 ? 0 : Math.max(0, Math.min(length, available)));
  let filled = 0;
  for (const { fd, start, size } of volumes) {
    while (filled < bytes.length && position + filled < start + size) {
      const offset = position + filled - start;
      const count = readSync(fd, bytes, filled, Math.min(bytes.length - filled, size - offset), offset);
      if (count === 0) throw failure('archive-changed');
      filled += count;
    }
  }
  return bytes;
}

/** Bytes that can be read by position. */
export type ByteSource = Pick<Source, 'size' | 'read'>;

const identity = (stats: Stats | undefined): string => `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;

/** The bytes of an archive, read by position so that any number of readers can share it. */
export class Source {
  readonly volumes: Volume[] = [];
  readonly #identities: string[] = [];
  readonly #cleanUps: (() => void)[] = [];
  size: number = 0;
  modified: number = 0;
  /** Where the latest read began: a measure of progress while one reader goes through it. */
  lastPosition: number = 0;

  constructor(paths: readonly string[]) {
    for (const path of paths) {
      try {
        this.#append(path);
      } catch (error) {
        this.close();
        throw new ProblemError(problemOf(error, path));
      }
    }
  }

  read(position: number, length: number, allocate?: Allocate): Buffer {
    this.lastPosition = position;
    return readVolumes(this.volumes, position, length, allocate);
  }

  assertUnchanged(): void {
    this.volumes.forEach(({ path }, index) => {
      const now = identity(statSync(path, { throwIfNoEntry: false }));
      if (now !== this.#identities[index]) throw failure('archive-changed', { path });
    });
  }

  onClose(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
  }

  close(): void {
    for (const { fd } of this.volumes.splice(0)) closeSync(fd);
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
  }

  #append(path: string): void {
    // Without O_NONBLOCK, opening a named pipe would hang.
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(fd);
    this.volumes.push({ path, fd, start: this.size, size: stats.size });
    if (stats.isDirectory()) throw failure('is-folder');
    if (!stats.isFile()) throw failure('not-a-file');
    this.#identities.push(identity(stats));
    this.size += stats.size;
    this.modified = stats.mtimeMs;
  }
}

/** Opens one file, calls `look`, and closes it. */
export function peekAt<T>(path: string, look: (source: Source) => T): T {
  const source = new Source([path]);
  try {
    return look(source);
  } finally {
    source.close();
  }
}
