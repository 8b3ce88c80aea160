import { closeSync, openSync, readSync } from 'node:fs';
import { reusedBuffer } from '../io/buffers';
import type { Chunks } from '../io/chunks';
import type { Volume } from '../io/source';
import { writeFully } from '../io/spool';

const BUFFER_SIZE = 1 << 20;
/** From this size on, a write of its own costs less than the copy. */
const LARGE_WRITE = 256 * 1024;

/** Reads the file back while it is being written. A chunk is valid until the next one is asked for. */
export type Follower = (written: Chunks) => Promise<void>;

/** A new file that is written from start to end, with small writes gathered. */
export class OutputFile {
  readonly #path: string;
  readonly #descriptor: number;
  readonly #buffer: Buffer = Buffer.allocUnsafeSlow(BUFFER_SIZE);
  #buffered: number = 0;
  #flushed: number = 0;
  #isOver: boolean = false;
  #wakeFollower: (() => void) | undefined;

  private constructor(path: string) {
    this.#path = path;
    this.#descriptor = openSync(path, 'wx+');
  }

  /** Creates the file and has `fill` write it. With a `follower`, `patch` must not be used. */
  static async fill(
    path: string,
    fill: (file: OutputFile) => Promise<void>,
    follower?: Follower,
  ): Promise<void> {
    const file = new OutputFile(path);
    const following = follower?.(file.#readBack());
    // A write error also fails the follower, so the write error is the one to throw.
    const followed = following?.catch(() => undefined);
    try {
      await fill(file);
      file.#flush();
    } finally {
      file.#isOver = true;
      file.#wakeFollower?.();
      await followed;
      closeSync(file.#descriptor);
    }
    await following;
  }

  get position(): number {
    return this.#flushed + this.#buffered;
  }

  write(bytes: Uint8Array): void {
    const isLarge = bytes.length >= LARGE_WRITE;
    if (isLarge || this.#buffered + bytes.length > BUFFER_SIZE) this.#flush();
    if (isLarge) return this.#append(bytes);
    this.#buffer.set(bytes, this.#buffered);
    this.#buffered += bytes.length;
  }

  /** What has been written, for any thread to read while the file is open. */
  soFar(): Volume {
    this.#flush();
    return { path: this.#path, fd: this.#descriptor, start: 0, size: this.#flushed };
  }

  /** Overwrites earlier bytes, such as a header whose sizes are known only now. */
  patch(position: number, bytes: Uint8Array): void {
    this.#flush();
    writeFully(this.#descriptor, bytes, position);
  }

  #flush(): void {
    this.#append(this.#buffer.subarray(0, this.#buffered));
    this.#buffered = 0;
  }

  #append(bytes: Uint8Array): void {
    writeFully(this.#descriptor, bytes, this.#flushed);
    this.#flushed += bytes.length;
    this.#wakeFollower?.();
  }

  async *#readBack(): Chunks {
    const allocate = reusedBuffer(BUFFER_SIZE);
    for (let position = 0; ;) {
      const chunk = allocate(BUFFER_SIZE);
      const length = readSync(this.#descriptor, chunk, { position });
      position += length;
      if (length > 0) yield chunk.subarray(0, length);
      else if (this.#isOver) return;
      else await new Promise<void>((resolve) => (this.#wakeFollower = resolve));
    }
  }
}
