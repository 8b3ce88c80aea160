import { isAscii, isUtf8 } from 'node:buffer';
import type { TextEncoding } from '../../../../shared/inspection';
import { loadLossyDecoder, UTF_8, type Decoder } from '../../encodings/encodings';
import { guessEncoding } from '../../encodings/guess';
import type { Peeked } from '../peek';
import { lineBlocks, type LineBlock } from './line-blocks';
import { sniffText, type TextForm } from './sniff';
import { wideToUtf8 } from './wide';

export interface TextOptions {
  /** The encoding of text that is not Unicode; guessed by default. */
  readonly textEncoding?: string | undefined;
  /** A hint for that guess. */
  readonly locale?: string | undefined;
}

const GUESS_BYTES = 32 * 1024;
const GUESS_LINES = 200;
/** What stray bytes in UTF-8 are read as. They mostly come from a Western Windows program. */
const STRAY_ENCODING = 'windows-1252';

const HIGH_BYTE = /[\x80-\xff]/g;
const UTF8_RUN = /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+)/;
/** Up to 200 bytes of a line, from the start of a word that is not ASCII. */
const FOREIGN_WORDS = /[!-~]{0,40}[\x80-\xff][^\r\n]{0,160}/g;

const bytesOf = (latin1: string): Buffer => Buffer.from(latin1, 'latin1');
const countHighBytes = (latin1: string): number => latin1.match(HIGH_BYTE)?.length ?? 0;

/** Even parts are what is not UTF-8, odd parts what is. */
const splitAtUtf8 = (latin1: string): string[] => latin1.split(UTF8_RUN);

/** Legacy text forms UTF-8 sequences only by accident, so it has more stray bytes than such characters. */
function isMostlyUtf8(sample: string): boolean {
  const balance = splitAtUtf8(sample).reduce(
    (sum, part, index) => sum + (index % 2 ? bytesOf(part).toString().length : -countHighBytes(part)),
    0,
  );
  return balance >= 0;
}

function withStrays(decodeStrays: Decoder): Decoder {
  return (bytes) =>
    splitAtUtf8(bytes.toString('latin1'))
      .map((part, index) => (index % 2 ? bytesOf(part).toString() : decodeStrays(bytesOf(part))))
      .join('');
}

/** The one place where an entry's bytes become text, for preview, search and compare alike. */
export class TextReader {
  readonly #contents: Peeked;
  readonly #form: TextForm;
  readonly #options: TextOptions;
  #encoding: TextEncoding;
  #decodeLegacy: Decoder | undefined;

  /** `undefined` if the contents are binary. */
  static for(contents: Peeked, options: TextOptions): TextReader | undefined {
    const form = sniffText(contents.head);
    return form && new TextReader(contents, form, options);
  }

  private constructor(contents: Peeked, form: TextForm, options: TextOptions) {
    this.#contents = contents;
    this.#form = form;
    this.#options = options;
    this.#encoding = { encoding: form === 'bytes' ? UTF_8 : form, guessed: false };
  }

  /** As far as the blocks decoded so far tell. */
  get encoding(): TextEncoding {
    return this.#encoding;
  }

  /** The contents in an encoding in which ASCII stands for itself. Can be read once. */
  blocks(): AsyncIterable<LineBlock> | Iterable<LineBlock> {
    const { head, complete, chunks } = this.#contents;
    if (this.#form !== 'bytes') return lineBlocks(wideToUtf8(chunks, this.#form));
    return complete ? [{ bytes: head, firstLine: 1, cut: false }] : lineBlocks(chunks);
  }

  /** Composed (NFC) text without a byte-order mark, whose lines end in `\n`. */
  async decode({ bytes, firstLine }: LineBlock): Promise<string> {
    const text = isAscii(bytes) ? bytes.toString('latin1') : (await this.#decodeForeign(bytes)).normalize();
    const unmarked = firstLine === 1 && text.startsWith('\ufeff') ? text.slice(1) : text;
    return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
  }

  async #decodeForeign(bytes: Buffer): Promise<string> {
    if (isUtf8(bytes)) return bytes.toString();
    this.#decodeLegacy ??= await this.#chooseLegacy(bytes.toString('latin1'));
    return this.#decodeLegacy(bytes);
  }

  async #chooseLegacy(latin1: string): Promise<Decoder> {
    const { textEncoding, locale } = this.#options;
    const start = Math.max(0, latin1.search(HIGH_BYTE) - 40);
    const sample = latin1.slice(start, start + GUESS_BYTES);
    if (!textEncoding && isMostlyUtf8(sample)) {
      this.#encoding = { encoding: UTF_8, guessed: true };
      return withStrays(await loadLossyDecoder(STRAY_ENCODING));
    }
    const lines = (sample.match(FOREIGN_WORDS) ?? []).slice(0, GUESS_LINES).map(bytesOf);
    const encoding = textEncoding ?? (await guessEncoding(lines, { locale, kind: 'text' }));
    this.#encoding = { encoding, guessed: !textEncoding };
    return loadLossyDecoder(encoding);
  }
}
