import type { Chunks } from '../io/chunks';
import type { Spool } from '../io/spool';

/** How far behind its last read an entry stays in memory, since reads may come a little out of order. */
export const WINDOW = 2 * 2 ** 20;

/** What a pass has decoded of one entry: the last bytes in memory or, once told to keep them, all further ones in a spool. */
export class DecodedEntry {
  readonly size: number;
  /** How much has come from the archive. */
  decoded: number = 0;
  readonly #source: AsyncIterator<Buffer>;
  /** The first byte that can still be read. */
  #start: number = 0;
  /** Up to here, every byte has been read. */
  #served: number = 0;
  #chunks: Buffer[] = [];
  #kept: { readonly spool: Spool; readonly at: number } | undefined;
  #isVerified: boolean = false;
  #failure: { readonly error: unknown } | undefined;

  constructor(chunks: Chunks, size: number) {
    this.#source = chunks[Symbol.asyncIterator]();
    this.size = size;
  }

  get isServed(): boolean {
    return this.#served >= this.size;
  }

  get isKept(): boolean {
    return this.#kept !== undefined;
  }

  /** False if the bytes from here on are gone, and need another pass. */
  holds(position: number): boolean {
    return position >= this.#start;
  }

  /** Whether a read up to `end` needs no more decoding. The last byte waits until the checksum has held. */
  reaches(end: number): boolean {
    return this.#isVerified || this.#failure !== undefined || (end < this.size && end <= this.decoded);
  }

  /** Nothing else may append to the spool until this entry is decoded to its end. */
  keepIn(spool: Spool): void {
    if (this.#kept) return;
    const at = spool.size;
    for (const chunk of this.#chunks) spool.append(chunk);
    this.#kept = { spool, at };
    this.#chunks = [];
  }

  /** Never rejects: a failure is for the reads that get as far as it. */
  async decode(position: number, end: number): Promise<void> {
    try {
      while (!this.reaches(end)) {
        const next = await this.#source.next();
        if (next.done) this.#isVerified = true;
        else this.#add(next.value, position - WINDOW);
      }
    } catch (error) {
      this.#failure = { error };
      await this.#source.return?.();
    }
  }

  read(position: number, wantedEnd: number): Buffer[] {
    if (this.#failure && (wantedEnd >= this.size || wantedEnd > this.decoded)) throw this.#failure.error;
    const end = Math.min(wantedEnd, this.decoded);
    if (position <= this.#served) this.#served = Math.max(this.#served, end);
    if (end <= position) return [];
    if (this.#kept) return [this.#kept.spool.read(this.#kept.at + position - this.#start, end - position)];
    const parts: Buffer[] = [];
    let at = this.#start;
    for (const chunk of this.#chunks) {
      if (at < end && at + chunk.length > position)
        parts.push(chunk.subarray(Math.max(0, position - at), end - at));
      at += chunk.length;
    }
    // One write takes only so many parts, and a decoder may yield tiny chunks.
    return parts.length > 2 ? [Buffer.concat(parts)] : parts;
  }

  /** Lets the pass go on without it. */
  drop(): void {
    this.#chunks = [];
    this.#start = Infinity;
    void this.#source.return?.();
  }

  #add(chunk: Buffer, forgetBefore: number): void {
    if (this.#kept) this.#kept.spool.append(chunk);
    else this.#chunks.push(chunk);
    this.decoded += chunk.length;
    while (this.#chunks[0] && this.#start + this.#chunks[0].length <= forgetBefore) {
      this.#start += this.#chunks.shift()?.length ?? 0;
    }
  }
}
