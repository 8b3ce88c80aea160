import { createHash, type Hash } from 'node:crypto';
import type { Problem } from '../../../../shared/problem';
import { crc32 } from '../../codecs/crc32';
import type { SevenZipItem } from './item';

/** Checks an item's bytes against the size and checksum in the listing. */
export class ItemCheck {
  size: number = 0;
  readonly #item: SevenZipItem;
  readonly #hash: Hash | undefined;
  #crc: number = 0;

  constructor(item: SevenZipItem) {
    this.#item = item;
    this.#hash = item.sha1 === undefined ? undefined : createHash('sha1');
  }

  add(chunk: Buffer): void {
    this.size += chunk.length;
    this.#hash?.update(chunk);
    if (this.#item.crc32 !== undefined) this.#crc = crc32(chunk, this.#crc);
  }

  mismatch(): Problem | undefined {
    const { size = this.size, crc32 = 0, sha1 } = this.#item;
    if (this.size !== size) return { code: 'wrong-size' };
    return this.#crc === crc32 && this.#hash?.copy().digest('hex') === sha1
      ? undefined
      : { code: 'bad-checksum' };
  }
}
