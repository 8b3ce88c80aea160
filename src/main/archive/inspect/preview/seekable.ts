import type { Chunks } from '../../io/chunks';
import { Spool } from '../../io/spool';

/** Gives ranges of contents that only come in order. It decodes no further than is asked for. */
export class Seekable {
  readonly #source: AsyncIterator<Buffer>;
  readonly #spool: Spool = new Spool();
  #size: number | undefined;
  #ended: boolean = false;
  #pulling: Promise<void> | undefined;

  constructor(chunks: Chunks, size: number | undefined) {
    this.#source = chunks[Symbol.asyncIterator]();
    this.#size = size;
  }

  async size(): Promise<number> {
    if (this.#size === undefined) await this.#reach(Infinity);
    return (this.#size ??= this.#spool.size);
  }

  async read(position: number, length: number): Promise<Buffer> {
    // One byte further, so that the last range is given only once the checksum has held.
    await this.#reach(position + length + 1);
    return this.#spool.read(position, length);
  }

  close(): void {
    this.#ended = true;
    this.#spool.release();
  }

  async #reach(size: number): Promise<void> {
    while (!this.#ended && this.#spool.size < size) await (this.#pulling ??= this.#pull());
  }

  /** After a failure `#pulling` stays rejected, so every later read fails the same way. */
  async #pull(): Promise<void> {
    const next = await this.#source.next();
    if (next.done) this.#ended = true;
    else if (!this.#ended) this.#spool.append(next.value);
    this.#pulling = undefined;
  }
}
