import { closeSync, openSync } from 'node:fs';
import { writeFully } from '../io/spool';

const BUFFER_SIZE = 1 << 20;

/** A new file that is written from start to end, with small writes gathered. */
export class OutputFile {
  readonly #descriptor: number;
  readonly #buffer: Buffer = Buffer.allocUnsafeSlow(BUFFER_SIZE);
  #buffered: number = 0;
  #flushed: number = 0;

  private constructor(path: string) {
    this.#descriptor = openSync(path, 'wx');
  }

  static async fill(path: string, fill: (file: OutputFile) => Promise<void>): Promise<void> {
    const file = new OutputFile(path);
    try {
      await fill(file);
      file.#flush();
    } finally {
      closeSync(file.#descriptor);
    }
  }

  get position(): number {
    return this.#flushed + this.#buffered;
  }

  write(bytes: Uint8Array): void {
    if (this.#buffered + bytes.length > BUFFER_SIZE) this.#flush();
    if (bytes.length < BUFFER_SIZE) {
      this.#buffer.set(bytes, this.#buffered);
      this.#buffered += bytes.length;
    } else {
      writeFully(this.#descriptor, bytes, this.#flushed);
      this.#flushed += bytes.length;
    }
  }

  /** Overwrites earlier bytes, such as a header whose sizes are known only now. */
  patch(position: number, bytes: Uint8Array): void {
    this.#flush();
    writeFully(this.#descriptor, bytes, position);
  }

  #flush(): void {
    writeFully(this.#descriptor, this.#buffer.subarray(0, this.#buffered), this.#flushed);
    this.#flushed += this.#buffered;
    this.#buffered = 0;
  }
}
