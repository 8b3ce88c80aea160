import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { startsWith, type Chunks } from '../../io/chunks';
import type { Decoding } from '../format';
import { decodeWith, OUTPUT_CHUNK } from './lz-input';

const INPUT_CHUNK = 1 << 16;
const FIRST_WIDTH = 9;
const LARGEST_WIDTH = 16;
const TABLE_SIZE = 1 << LARGEST_WIDTH;
const CLEAR = 256;
const NO_CODE = -1;
/** Codes come in groups, and a change of width abandons the rest of its group. */
const GROUP = 8;

class LzwDecoder {
  readonly #prefixes: Uint16Array = new Uint16Array(TABLE_SIZE);
  readonly #suffixes: Uint8Array = Uint8Array.from({ length: TABLE_SIZE }, (_, code) => code);
  readonly #lengths: Uint16Array = new Uint16Array(TABLE_SIZE).fill(1);
  readonly #output: Buffer = Buffer.allocUnsafe(OUTPUT_CHUNK + GROUP * TABLE_SIZE);
  readonly #largestWidth: number;
  readonly #clears: boolean;
  #end: number = 0;
  #width: number = FIRST_WIDTH;
  #nextCode: number;
  #previous: number = NO_CODE;
  fault: 'damaged' | 'truncated' | undefined;

  constructor(flags: number) {
    this.#largestWidth = flags & 0x1f;
    this.#clears = (flags & 0x80) !== 0;
    this.#nextCode = this.#clears ? CLEAR + 1 : CLEAR;
    if (this.#largestWidth < FIRST_WIDTH || this.#largestWidth > LARGEST_WIDTH) throw failure('damaged');
  }

  get isFull(): boolean {
    return this.#end >= OUTPUT_CHUNK;
  }

  /** Decodes whole groups, and a last part of one if `isLast`. Returns how many bytes it used. */
  decode(bytes: Buffer, isLast: boolean): number {
    let at = 0;
    while (at < bytes.length && !this.isFull && !this.fault) {
      const length = Math.min(this.#width, bytes.length - at);
      if (length < this.#width && !isLast) break;
      this.#decodeGroup(bytes, at, length);
      at += length;
    }
    return at;
  }

  take(): Buffer {
    const chunk = Buffer.from(this.#output.subarray(0, this.#end));
    this.#end = 0;
    return chunk;
  }

  #decodeGroup(bytes: Buffer, start: number, length: number): void {
    const width = this.#width;
    let bit = 0;
    for (; bit + width <= length * 8; bit += width) {
      const at = start + (bit >> 3);
      const word = (bytes[at] ?? 0) | ((bytes[at + 1] ?? 0) << 8) | ((bytes[at + 2] ?? 0) << 16);
      this.#decodeCode((word >> (bit & 7)) & ((1 << width) - 1));
      if (this.#width !== width || this.#previous === NO_CODE || this.fault) return;
    }
    // The format marks no end; a whole byte that makes no code is the one sign of a cut.
    if (length * 8 - bit >= 8) this.fault = 'truncated';
  }

  #decodeCode(code: number): void {
    if (code === CLEAR && this.#clears) {
      this.#width = FIRST_WIDTH;
      this.#nextCode = CLEAR + 1;
      this.#previous = NO_CODE;
      return;
    }
    const previous = this.#previous;
    const next = this.#nextCode;
    const grows = previous !== NO_CODE && next < 1 << this.#largestWidth;
    if (code > next || (code === next && !grows)) {
      this.fault = 'damaged';
      return;
    }
    // A code may name the very string it defines: the previous one plus its own first byte.
    const first = this.#write(code === next ? previous : code);
    if (code === next) this.#output[this.#end++] = first;
    this.#previous = code;
    if (!grows) return;
    this.#prefixes[next] = previous;
    this.#suffixes[next] = first;
    this.#lengths[next] = (this.#lengths[previous] ?? 0) + 1;
    this.#nextCode++;
    if (this.#nextCode === 1 << this.#width && this.#width < this.#largestWidth) this.#width++;
  }

  /** Writes a code's string, back to front, and returns its first byte. */
  #write(code: number): number {
    const output = this.#output;
    const start = this.#end;
    this.#end += this.#lengths[code] ?? 0;
    let link = code;
    for (let at = this.#end - 1; at > start; at--) {
      output[at] = this.#suffixes[link] ?? 0;
      link = this.#prefixes[link] ?? 0;
    }
    output[start] = link;
    return link;
  }
}

async function* decodeCodes(input: ByteReader): Chunks {
  const header = await input.take(3);
  if (!startsWith(header, '\x1f\x9d')) throw failure('damaged');
  const decoder = new LzwDecoder(header.readUInt8(2));
  while (!decoder.fault) {
    const bytes = await input.peek(INPUT_CHUNK);
    if (bytes.length === 0) break;
    await input.take(decoder.decode(bytes, bytes.length < INPUT_CHUNK));
    if (decoder.isFull) yield decoder.take();
  }
  const rest = decoder.take();
  if (rest.length > 0) yield rest;
  if (decoder.fault) throw failure(decoder.fault);
}

/** Decodes a `.Z` file, as `compress` writes it. It has no checksum, so not all damage shows. */
export function decodeLzw(chunks: Chunks): Decoding {
  return decodeWith(chunks, decodeCodes);
}
