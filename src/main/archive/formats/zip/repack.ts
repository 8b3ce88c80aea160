import { closeSync, openSync } from 'node:fs';
import { throwIfCancelled } from '../../errors';
import { NO_BYTES } from '../../io/chunks';
import { readRange } from '../../io/range';
import { writeFully } from '../../io/spool';
import type { ZipEntry } from './entry';
import type { PackedData } from './packed-data';
import { FLAG, METHOD } from './record';
import { AES_OVERHEAD, aesField, ZipCipher } from './write/aes';
import { directoryHeader, endRecords, hasWideSizes, localHeader, type HeaderFields } from './write/headers';

/** The bits of the flags that tell Implode and LZMA their variant. */
const METHOD_FLAGS = 0x6;
const VERSION = 63;

/**
 * A zip that holds the compressed bytes of entries which 7-Zip cannot reach where they are. What
 * was encrypted is encrypted again, with a password that is never stored and that any system can pass on.
 */
export class RepackedZip {
  readonly #fd: number;
  readonly #password: string;
  readonly #directory: Buffer[] = [];
  #length: number = 0;

  constructor(path: string, password: string) {
    this.#fd = openSync(path, 'wx', 0o600);
    this.#password = password;
  }

  /** Its name there is its index. */
  async add(entry: ZipEntry, data: PackedData, signal: AbortSignal): Promise<void> {
    const cipher = entry.cipher && new ZipCipher(this.#password);
    const record: HeaderFields = {
      madeBy: VERSION,
      versionNeeded: VERSION,
      flags: (data.localHeader.readUInt16LE(6) & METHOD_FLAGS) | (cipher ? FLAG.encrypted : 0),
      method: cipher ? METHOD.aes : entry.methodCode,
      dosTime: 0,
      crc32: cipher ? 0 : (entry.crc32 ?? 0),
      packedSize: data.size + (cipher ? AES_OVERHEAD : 0),
      size: entry.size,
      name: Buffer.from(String(entry.index)),
      extra: cipher ? aesField(entry.methodCode) : NO_BYTES,
      comment: NO_BYTES,
      internalAttributes: 0,
      externalAttributes: 0,
    };
    const offset = this.#length;
    this.#write(localHeader(record, hasWideSizes(record)));
    if (cipher) this.#write(cipher.preamble);
    for await (const chunk of readRange(data, 0)) {
      throwIfCancelled(signal);
      this.#write(cipher?.encrypt(chunk) ?? chunk);
    }
    if (cipher) this.#write(cipher.authCode());
    this.#directory.push(directoryHeader(record, offset));
    data.finish();
  }

  writeDirectory(): void {
    const directory = Buffer.concat(this.#directory);
    const end = endRecords(this.#directory.length, this.#length, directory.length, NO_BYTES);
    this.#write(Buffer.concat([directory, end]));
  }

  close(): void {
    closeSync(this.#fd);
  }

  #write(bytes: Buffer): void {
    writeFully(this.#fd, bytes, this.#length);
    this.#length += bytes.length;
  }
}
