import { problemOf } from '../../errors';
import { nameEncodings } from '../../encodings/encodings';
import { isPlainAscii } from '../../reading/paths';
import type { Sink } from '../../reading/sink';
import type { SevenZipItem } from './item';

/** With a wrong key, a decompressor fails long before it has made this much. */
const PROOF_BYTES = 4 * 1024 * 1024;

/** A zip's password is bytes in whatever code page its maker typed it in, so each that can spell it is tried. */
export async function spellingsOf(password: string): Promise<Buffer[]> {
  if (isPlainAscii(password)) return [Buffer.from(password)];
  const { default: iconv } = await import('iconv-lite');
  const legacy = nameEncodings.flatMap(({ id }) => {
    const bytes = iconv.encodingExists(id) ? iconv.encode(password, id) : undefined;
    return bytes && iconv.decode(bytes, id) === password ? [bytes] : [];
  });
  return [
    ...new Map([Buffer.from(password), ...legacy].map((bytes) => [bytes.toString('hex'), bytes])).values(),
  ];
}

/** A sink that only tells whether an item decodes, and stops once enough of it has. */
export class Proof implements Sink {
  closed: boolean = false;
  passed: boolean = false;
  readonly #stopper: AbortController = new AbortController();
  readonly signal: AbortSignal = this.#stopper.signal;
  #missing: number;

  constructor({ method = '' }: SevenZipItem) {
    // Without compression, only the checksum at the end can tell.
    this.#missing = /copy|store|m0/i.test(method) ? Infinity : PROOF_BYTES;
  }

  write(chunk: Buffer): void {
    this.#missing -= chunk.length;
    if (this.#missing > 0) return;
    this.end();
    this.#stopper.abort();
  }

  end(): void {
    this.passed ||= !this.closed;
    this.closed = true;
  }

  fail(error: unknown): void {
    // No password would help here, so asking again would mislead.
    const { code } = problemOf(error);
    if (code === 'unsupported-method' || code === 'truncated') this.end();
    this.closed = true;
  }
}
