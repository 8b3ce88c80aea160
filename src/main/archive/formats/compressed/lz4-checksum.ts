import { NO_BYTES } from '../../io/chunks';

const PRIME_1 = 0x9e3779b1 | 0;
const PRIME_2 = 0x85ebca77 | 0;
const PRIME_3 = 0xc2b2ae3d | 0;
const PRIME_4 = 0x27d4eb2f;
const PRIME_5 = 0x165667b1;
const STRIPE = 16;

const rotate = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));
const mix = (lane: number, word: number): number =>
  Math.imul(rotate((lane + Math.imul(word, PRIME_2)) | 0, 13), PRIME_1);

/** XXH32 with seed 0, the checksum of LZ4 frames. */
export class Xxh32 {
  #lanes: readonly [number, number, number, number] = [(PRIME_1 + PRIME_2) | 0, PRIME_2, 0, -PRIME_1];
  #tail: Buffer = NO_BYTES;
  #length: number = 0;

  update(more: Buffer): this {
    const bytes = this.#tail.length > 0 ? Buffer.concat([this.#tail, more]) : more;
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const end = bytes.length - (bytes.length % STRIPE);
    let a = this.#lanes[0] | 0;
    let b = this.#lanes[1] | 0;
    let c = this.#lanes[2] | 0;
    let d = this.#lanes[3] | 0;
    for (let at = 0; at < end; at += STRIPE) {
      a = mix(a, words.getInt32(at, true));
      b = mix(b, words.getInt32(at + 4, true));
      c = mix(c, words.getInt32(at + 8, true));
      d = mix(d, words.getInt32(at + 12, true));
    }
    this.#lanes = [a, b, c, d];
    this.#tail = Buffer.from(bytes.subarray(end));
    this.#length += more.length;
    return this;
  }

  digest(): number {
    const [a, b, c, d] = this.#lanes;
    const tail = this.#tail;
    let hash = this.#length < STRIPE ? PRIME_5 : rotate(a, 1) + rotate(b, 7) + rotate(c, 12) + rotate(d, 18);
    hash = (hash + this.#length) | 0;
    let at = 0;
    for (; at + 4 <= tail.length; at += 4) {
      hash = Math.imul(rotate(hash + Math.imul(tail.readInt32LE(at), PRIME_3), 17), PRIME_4);
    }
    for (const byte of tail.subarray(at)) {
      hash = Math.imul(rotate(hash + Math.imul(byte, PRIME_5), 11), PRIME_1);
    }
    hash = Math.imul(hash ^ (hash >>> 15), PRIME_2);
    hash = Math.imul(hash ^ (hash >>> 13), PRIME_3);
    return (hash ^ (hash >>> 16)) >>> 0;
  }
}
