import type { EntryFacts } from '../../../shared/entry';
import { problemOf } from '../errors';
import type { Sink } from './sink';

/** With a wrong key, a decompressor fails long before it has made this much. */
const PROOF_BYTES = 4 * 1024 * 1024;

/** A sink that only tells whether an entry decodes, and stops once enough of it has. */
export class PasswordProof implements Sink {
  closed: boolean = false;
  #passed: boolean = false;
  readonly #stopper: AbortController = new AbortController();
  #missing: number;

  constructor({ method = '' }: Pick<EntryFacts, 'method'>) {
    // Without compression, only the checksum at the end can tell.
    this.#missing = /copy|store|m0/i.test(method) ? Infinity : PROOF_BYTES;
  }

  /** Whether `decode` gets far enough to show that its password is right. */
  async holds(
    decode: (sink: Sink, signal: AbortSignal) => Promise<unknown>,
    signal: AbortSignal,
  ): Promise<boolean> {
    await decode(this, AbortSignal.any([signal, this.#stopper.signal])).catch((error: unknown) => {
      if (!this.#passed) throw error;
    });
    return this.#passed;
  }

  write(chunk: Buffer): void {
    this.#missing -= chunk.length;
    if (this.#missing > 0) return;
    this.end();
    this.#stopper.abort();
  }

  end(): void {
    this.#passed ||= !this.closed;
    this.closed = true;
  }

  fail(error: unknown): void {
    // These errors do not depend on the password, so it counts as accepted and is not asked for again.
    const { code } = problemOf(error);
    if (code === 'unsupported-method' || code === 'truncated') this.end();
    this.closed = true;
  }
}
