import { failure } from '../../errors';
import type { Allocate } from '../../io/buffers';
import { CHUNK_SIZE } from '../../io/range';
import type { ByteSource } from '../../io/source';
import { framingOf, startDecryption, type CipherName, type Decryption } from './ciphers/decryption';
import { LOCAL_HEADER_LENGTH, localHeaderLength } from './record';

/** Where an entry lies and how it is locked. Plain data, so that it can go to another thread. */
export interface PackedEntry {
  /** Of its local header. */
  readonly offset: number;
  readonly packedSize: number;
  readonly crc32: number | undefined;
  readonly cipher: CipherName | undefined;
}

/** One entry's compressed bytes, decrypted if need be. They must be read once, in order. */
export class PackedData implements ByteSource {
  readonly size: number;
  readonly localHeader: Buffer;
  readonly #source: ByteSource;
  readonly #start: number;
  readonly #authCodeLength: number;
  readonly #decryption: Decryption | undefined;
  #position: number = 0;

  constructor(source: ByteSource, entry: PackedEntry, password: Uint8Array | undefined) {
    const { offset, packedSize, cipher, crc32 } = entry;
    const { before, after } = cipher ? framingOf(cipher) : { before: 0, after: 0 };
    this.localHeader = source.read(offset, LOCAL_HEADER_LENGTH);
    const headerLength = localHeaderLength(this.localHeader, 0);
    if (headerLength === undefined || packedSize < before + after) throw failure('damaged');
    if (offset + headerLength + packedSize > source.size) throw failure('truncated');
    this.size = packedSize - before - after;
    this.#source = source;
    this.#start = offset + headerLength + before;
    this.#authCodeLength = after;
    if (!cipher) return;
    if (!password) throw failure('password-needed');
    const preamble = source.read(offset + headerLength, before);
    this.#decryption = startDecryption({ cipher, crc32, localHeader: this.localHeader, preamble }, password);
  }

  read(position: number, length: number, allocate?: Allocate): Buffer {
    const data = this.#source.read(this.#start + position, Math.min(length, this.size - position), allocate);
    this.#position = position + data.length;
    return this.#decryption?.decrypt(data) ?? data;
  }

  /** Throws unless all the encrypted bytes authenticate, including any that the decompressor did not read. */
  finish(): void {
    if (!this.#decryption) return;
    while (this.#position < this.size) this.read(this.#position, CHUNK_SIZE);
    this.#decryption.finish(this.#source.read(this.#start + this.size, this.#authCodeLength));
  }
}
