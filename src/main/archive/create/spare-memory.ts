/** Buffers of one size that go round, also through other threads. Fresh memory costs a fault for every page. */
export class SpareMemory {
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
