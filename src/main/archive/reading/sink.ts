import { crc32 } from '../codecs/crc32';
import { failure } from '../errors';
import type { FileSpec } from '../extract/file-writer';
import { giveBack } from '../io/chunk-pool';
import type { Chunks } from '../io/chunks';

/** Where a format delivers one entry's bytes. No method throws, and each sink is settled by `end` or `fail`. */
export interface Sink {
  /** It is settled, or nobody wants the rest. */
  readonly closed: boolean;
  /** A returned promise asks the format to wait. */
  write(chunk: Buffer): Promise<void> | void;
  /** Everything was delivered and verified. */
  end(): void;
  fail(error: unknown): void;
  /** It wants whatever can be decoded, also of an entry that then fails its check. */
  readonly takesUnverified?: boolean;
  /** It has no more use for a chunk once `write` returns. */
  readonly keepsNothing?: boolean;
  /** Set if the bytes go to a file, which another thread may then write instead. It keeps none past `end`. */
  readonly file?: FileTarget | undefined;
}

/** Two more ways to settle a sink whose bytes go to a file. */
export interface FileTarget {
  readonly spec: FileSpec;
  /** The format has had the file written. */
  written(size: number): void;
  /** Takes all of the contents, verified, and has no more use for them once it returns. */
  writeWhole(bytes: Buffer): void;
}

export interface Request<E> {
  readonly entry: E;
  readonly sink: Sink;
}

/** Checks bytes against their stated size and CRC as they flow. */
export class Verifier {
  #size: number = 0;
  #crc: number = 0;
  readonly #stated: { readonly size: number | undefined; readonly crc32: number | undefined };

  constructor(stated: { readonly size: number | undefined; readonly crc32: number | undefined }) {
    this.#stated = stated;
  }

  get size(): number {
    return this.#size;
  }

  add(chunk: Buffer): void {
    this.#size += chunk.length;
    if (this.#size > (this.#stated.size ?? Infinity)) throw failure('wrong-size');
    if (this.#stated.crc32 !== undefined && chunk.length > 0) this.#crc = crc32(chunk, this.#crc);
  }

  finish(): void {
    if (this.#size !== (this.#stated.size ?? this.#size)) throw failure('wrong-size');
    if (this.#crc !== (this.#stated.crc32 ?? 0)) throw failure('bad-checksum');
  }
}

/** Delivers chunks to a sink and settles it either way. */
export async function deliver(chunks: Chunks | Iterable<Buffer>, sink: Sink): Promise<void> {
  try {
    for await (const chunk of chunks) {
      await sink.write(chunk);
      if (sink.keepsNothing) giveBack(chunk);
      if (sink.closed) throw failure('cancelled');
    }
    sink.end();
  } catch (error) {
    sink.fail(error);
  }
}
