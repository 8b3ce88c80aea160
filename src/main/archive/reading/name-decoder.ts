import { isUtf8 } from 'node:buffer';
import type { NameEncoding } from '../../../shared/entry';
import { failure } from '../errors';
import { Pacer } from '../io/pacer';
import type { Maker } from '../encodings/candidates';
import { canonicalEncoding, loadDecoder, UTF_8 } from '../encodings/encodings';
import { isSurelyUtf8 } from '../encodings/utf8';

interface Named {
  setName(name: string): void;
}

const bytesOf = (raw: string): Buffer => Buffer.from(raw, 'latin1');

/**
 * The names of an archive that do not state their encoding, kept as stored so that they can be
 * judged together and read again. A raw name is a string with one character for each byte.
 */
export class NameDecoder {
  maker: Maker | undefined;
  encoding: NameEncoding | undefined;
  #chosen: string | undefined;
  readonly #locale: string | undefined;
  readonly #raw: Map<Named, string> = new Map();
  #allUtf8: boolean = true;

  constructor(chosen: string | undefined, locale: string | undefined) {
    this.choose(chosen);
    this.#locale = locale;
  }

  choose(label: string | undefined): void {
    const encoding = label === undefined ? undefined : canonicalEncoding(label);
    if (label !== undefined && !encoding) throw failure('unknown-encoding', { detail: label });
    this.#chosen = encoding;
  }

  /** Names the entry for now. False if that name is provisional until `decodeAll`. */
  add(entry: Named, raw: string): boolean {
    if (!/[\x80-\xff]/.test(raw)) {
      entry.setName(raw);
      return true;
    }
    const bytes = bytesOf(raw);
    const isSure = isSurelyUtf8(bytes);
    entry.setName(isSure ? bytes.toString() : raw);
    this.#raw.set(entry, raw);
    this.#allUtf8 &&= isSure;
    return isSure && this.#chosen === undefined;
  }

  async decodeAll(): Promise<void> {
    if (this.#raw.size === 0) return;
    const guessed = this.#chosen === undefined;
    const encoding = this.#chosen ?? (this.#allUtf8 ? UTF_8 : await this.#guess());
    // Outside DOS and Windows, UTF-8 is the default, so it is not reported as a guess.
    const isUsual = guessed && encoding === UTF_8 && this.maker !== 'dos' && this.maker !== 'windows';
    this.encoding = isUsual ? undefined : { encoding, guessed };
    const decode = await loadDecoder(encoding);
    const pacer = new Pacer();
    for (const [entry, raw] of this.#raw) {
      const bytes = bytesOf(raw);
      // An archive that was added to over the years holds both old names and new.
      entry.setName(guessed && isSurelyUtf8(bytes) ? bytes.toString() : decode(bytes));
      if (pacer.isDue()) await pacer.rest();
    }
  }

  /** Reads a link target or a comment the way the names are read. */
  async decodeText(bytes: Buffer): Promise<string> {
    const encoding = this.#chosen ?? (this.#allUtf8 ? undefined : this.encoding?.encoding);
    if (encoding ? isSurelyUtf8(bytes) : isUtf8(bytes)) return bytes.toString();
    return (await loadDecoder(encoding ?? (await this.#guess([bytes]))))(bytes);
  }

  async #guess(samples: Buffer[] = this.#legacyNames()): Promise<string> {
    const { guessEncoding } = await import('../encodings/guess');
    const locale = this.#locale ?? Intl.DateTimeFormat().resolvedOptions().locale;
    return guessEncoding(samples, { maker: this.maker, locale });
  }

  #legacyNames(): Buffer[] {
    return [...this.#raw.values()].map(bytesOf).filter((bytes) => !isSurelyUtf8(bytes));
  }
}
