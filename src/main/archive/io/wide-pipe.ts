import { closeSync, constants, openSync, readSync } from 'node:fs';
import { systemLibrary } from '../codecs/system-library';
import { errorCode } from '../errors';
import type { Allocate } from './buffers';
import { chunkPool, shortened } from './chunk-pool';
import { CHUNK_SIZE } from './range';

interface Libc {
  readonly pipe: (ends: Int32Array, flags: number) => number;
  readonly control: (descriptor: number, command: number, value: number) => number;
  readonly close: (descriptor: number) => number;
}

const CLOSE_ON_EXEC = 0o2000000;
const SET_PIPE_SIZE = 1031;
/** While nothing comes, as when a decoder skips through a solid block, the pause grows to this. */
const LONGEST_PAUSE_MS = 16;
const LEAD = 4;

const libc = systemLibrary({ linux: 'libc.so.6' }, (library): Libc => ({
  pipe: library.func('int pipe2(void *, int)'),
  control: library.func('int fcntl(int, int, int)'),
  close: library.func('int close(int)'),
}));

/**
 * Gives `start` the writing end of a pipe that holds a whole chunk, for a child process to inherit.
 * Undefined, without calling it, where there is no such pipe: only Linux has them, and so many for each user.
 * Up to `headStart` bytes are read before they are asked for.
 */
export function throughWidePipe<Child>(
  start: (descriptor: number) => Child,
  headStart: number,
): { readonly child: Child; readonly output: PipeReader } | undefined {
  const library = libc();
  const ends = new Int32Array(2);
  if (library?.pipe(ends, CLOSE_ON_EXEC) !== 0) return undefined;
  const [readEnd = -1, writeEnd = -1] = ends;
  let output: PipeReader | undefined;
  try {
    if (library.control(readEnd, SET_PIPE_SIZE, CHUNK_SIZE) < 0) return undefined;
    // Node closes what it has opened itself if this thread is stopped.
    output = new PipeReader(
      openSync(`/proc/self/fd/${readEnd}`, constants.O_RDONLY | constants.O_NONBLOCK),
      headStart,
    );
    return { child: start(writeEnd), output };
  } catch (error) {
    if (!output) return undefined;
    output.close();
    throw error;
  } finally {
    library.close(readEnd);
    library.close(writeEnd);
  }
}

/**
 * Reads a pipe into pooled chunks. Node's own streams take fresh memory for every 64 KiB, and wake for
 * every write. This looks at the pipe once a millisecond instead, so that many small writes are one read.
 */
export class PipeReader implements AsyncIterable<Buffer> {
  /** How many chunks are read before they are asked for. */
  readonly #lead: number;
  #descriptor: number | undefined;
  readonly #pool: Allocate = chunkPool();
  readonly #ready: Buffer[] = [];
  #filling: Buffer | undefined;
  #filled: number = 0;
  #error: Error | undefined;
  #timer: NodeJS.Timeout | undefined;
  #emptyLooks: number = 0;
  #wake: (() => void) | undefined;

  constructor(descriptor: number, headStart: number) {
    this.#lead = Math.max(LEAD, headStart / CHUNK_SIZE);
    this.#descriptor = descriptor;
    this.#lookLater();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    try {
      for (;;) {
        this.#read();
        const chunk = this.#ready.shift() ?? this.#takeFilled();
        this.#lookLater();
        if (chunk) yield chunk;
        else if (this.#error) throw this.#error;
        else if (this.#descriptor === undefined) return;
        else await new Promise<void>((resolve) => (this.#wake = resolve));
      }
    } finally {
      this.close();
    }
  }

  /** What has been read can still be had. */
  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
    clearTimeout(this.#timer);
    this.#wake?.();
  }

  #lookLater(): void {
    if (this.#timer || this.#descriptor === undefined || this.#ready.length >= this.#lead) return;
    const look = (): void => {
      this.#timer = undefined;
      this.#read();
      this.#lookLater();
      if (this.#ready.length > 0 || this.#filled > 0) this.#wake?.();
    };
    this.#timer = setTimeout(look, Math.min(1 + (this.#emptyLooks++ >> 2), LONGEST_PAUSE_MS));
  }

  #read(): void {
    try {
      while (this.#descriptor !== undefined && this.#ready.length < this.#lead) {
        const chunk = (this.#filling ??= this.#pool(CHUNK_SIZE));
        const count = readSync(this.#descriptor, chunk, this.#filled, CHUNK_SIZE - this.#filled, null);
        if (count === 0) return this.close();
        this.#emptyLooks = 0;
        if ((this.#filled += count) < CHUNK_SIZE) return;
        this.#ready.push(chunk);
        this.#filling = undefined;
        this.#filled = 0;
      }
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') return;
      this.#error = error instanceof Error ? error : new Error(String(error));
      this.close();
    }
  }

  #takeFilled(): Buffer | undefined {
    if (!this.#filling || this.#filled === 0) return undefined;
    const chunk = shortened(this.#filling, this.#filled);
    this.#filling = undefined;
    this.#filled = 0;
    return chunk;
  }
}
