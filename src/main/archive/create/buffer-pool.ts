/**
 * Reusable buffers of one size, which may be transferred to workers and back. Fresh memory costs a fault
 * for every page.
 */
export class BufferPool {
  readonly size: number;
  readonly #free: ArrayBuffer[] = [];

  constructor(size: number) {
    this.size = size;
  }

  take(): Buffer<ArrayBuffer> {
    const memory = this.#free.pop();
    return memory ? Buffer.from(memory) : Buffer.allocUnsafeSlow(this.size);
  }

  /** Takes back the whole buffer that these bytes lie in. */
  giveBack({ buffer }: Uint8Array<ArrayBuffer>): void {
    if (buffer.byteLength === this.size) this.#free.push(buffer);
  }
}
