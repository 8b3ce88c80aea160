import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import type { Problem } from '../../../shared/problem';
import type { Entry } from '../archive';
import { crc32 } from '../codecs/crc32';
import { failure, ProblemError, problemOf } from '../errors';
import { type Allocate, freshBuffer } from '../io/buffers';
import { type Chunks, collect } from '../io/chunks';
import { FATAL } from '../tally';
import type { WriteJob } from './job';
import { BLOCK_SIZE, type Checksum, type DiskPath, type FileItem } from './items';

/** Why an input could not be read. `no-permission` is worded for writing, so it becomes `input-unreadable`. */
export function inputProblem(error: unknown, path: DiskPath): Problem {
  const problem = problemOf(error, path.toString());
  return problem.code === 'no-permission' ? { ...problem, code: 'input-unreadable' } : problem;
}

type FullChecksum = Checksum & { readonly crc32: number };

export const checksumOf = (contents: Uint8Array): FullChecksum => ({
  size: contents.length,
  crc32: contents.length > 0 ? crc32(contents) : 0,
});

/** An entry's contents, asked for only when they are read, so that they hold up no pass. */
export const openLater = (entry: Entry, signal: AbortSignal | undefined): Chunks => ({
  [Symbol.asyncIterator]: () => entry.open(signal)[Symbol.asyncIterator](),
});

/** The path that messages show for the item: its file on disk, or else its path in the archive. */
export function originOf(item: FileItem): string {
  return item.content.kind === 'disk' ? item.content.file.toString() : item.path;
}

function leaveOut(origin: DiskPath, job: WriteJob, error: unknown): undefined {
  const problem = inputProblem(error, origin);
  if (FATAL.has(problem.code) || problem.code === 'size-misstated') throw error;
  job.failures.push(problem);
}

/** Runs a first step of reading. If that fails, the item is named as left out and the job goes on. */
export async function orLeaveOut<T>(
  origin: string,
  job: WriteJob,
  read: () => T | Promise<T>,
): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    return leaveOut(origin, job, error);
  }
}

/** Throws unless the chunks add up to the item's size, which its header has already stated. */
async function* counted(chunks: Chunks, { path, size }: FileItem): Chunks {
  let left = size;
  for await (const chunk of chunks) {
    left -= chunk.length;
    if (left < 0) break;
    yield chunk;
  }
  if (left !== 0) throw failure('size-misstated', { path });
}

/** Reads one byte more than `size`, so that a single read shows whether the file has grown. */
export function readSmallFile(file: DiskPath, size: number, allocate: Allocate): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const room = allocate(size + 1);
    const length = readSync(descriptor, room, 0, room.length, 0);
    return length === size ? room.subarray(0, size) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** The contents of a small item, or `undefined` if it is left out. */
export function readWhole(
  item: FileItem,
  job: WriteJob,
  allocate: Allocate = freshBuffer,
): Promise<Buffer | undefined> | Buffer | undefined {
  const { content } = item;
  if (content.kind === 'stream')
    return orLeaveOut(item.path, job, () => collect(counted(content.chunks, item)));
  try {
    return readSmallFile(content.file, item.size, allocate);
  } catch (error) {
    return leaveOut(content.file, job, error);
  }
}

function* readBlocks(file: DiskPath, size: number, job: WriteJob, allocate: Allocate): Generator<Buffer> {
  const descriptor = openSync(file, 'r');
  try {
    const before = fstatSync(descriptor);
    for (let left = size; left > 0;) {
      const block = allocate(Math.min(left, BLOCK_SIZE));
      const length = readSync(descriptor, block);
      if (length === 0) throw failure('input-shrank');
      left -= length;
      yield block.subarray(0, length);
    }
    const after = fstatSync(descriptor);
    if (after.size !== size || after.mtimeMs !== before.mtimeMs) {
      job.notices.push({ code: 'changed-while-read', path: file.toString() });
    }
  } finally {
    closeSync(descriptor);
  }
}

async function* chunksWithInputErrors(item: FileItem, job: WriteJob, allocate: Allocate): Chunks {
  const { content } = item;
  try {
    yield* content.kind === 'disk'
      ? readBlocks(content.file, item.size, job, allocate)
      : counted(content.chunks, item);
  } catch (error) {
    throw new ProblemError(inputProblem(error, originOf(item)));
  }
}

/**
 * Streams a large item, calling `begin` once it proves readable; else it is left out. A fault after
 * that ends the job, because a header that promises the item has been written. `take` must not keep a piece.
 */
export async function readInPieces(
  item: FileItem,
  job: WriteJob,
  begin: () => Promise<void> | undefined,
  take: (piece: Buffer) => Promise<void> | undefined,
  allocate: Allocate,
): Promise<FullChecksum | undefined> {
  const pieces = chunksWithInputErrors(item, job, allocate)[Symbol.asyncIterator]();
  try {
    let next = await orLeaveOut(originOf(item), job, () => pieces.next());
    if (!next) return undefined;
    await begin();
    let sum = 0;
    for (; !next.done; next = await pieces.next()) {
      if (next.value.length > 0) sum = crc32(next.value, sum);
      job.advance(next.value.length);
      await take(next.value);
      await job.yieldOrCancel();
    }
    return { size: item.size, crc32: sum };
  } finally {
    await pieces.return?.();
  }
}
