import type { Cipher, Hmac } from 'node:crypto';
import { deriveKeys } from './derive-keys';
import { nodeCrypto } from './node-crypto';

export const AES_FIELD = 0x9901;
export const CHECK_SIZE = 2;
export const AUTH_CODE_SIZE = 10;
const CIPHER_BLOCK = 16;

/** WinZip's AES for one entry, whose data is a salt, `check`, the encrypted bytes and `authCode()`. */
export class ZipAes {
  /** The password verification value, which rejects nearly every wrong password. */
  readonly check: Buffer;
  readonly #cipher: Cipher;
  readonly #mac: Hmac;
  #position: number = 0;

  /** The key is twice as long as the salt. */
  constructor(password: string | Uint8Array, salt: Uint8Array) {
    const { createCipheriv, createHmac } = nodeCrypto();
    const keySize = 2 * salt.length;
    const keys = deriveKeys(password, salt, 2 * keySize + CHECK_SIZE);
    // The mode is CTR, but with a little-endian counter, which OpenSSL lacks. So counters go through ECB.
    this.#cipher = createCipheriv(`aes-${8 * keySize}-ecb`, keys.subarray(0, keySize), null);
    this.#mac = createHmac('sha1', keys.subarray(keySize, 2 * keySize));
    this.check = keys.subarray(2 * keySize);
  }

  encrypt(plain: Uint8Array): Buffer {
    const encrypted = this.#withKeyStream(plain);
    this.#mac.update(encrypted);
    return encrypted;
  }

  decrypt(encrypted: Uint8Array): Buffer {
    this.#mac.update(encrypted);
    return this.#withKeyStream(encrypted);
  }

  authCode(): Buffer {
    return this.#mac.digest().subarray(0, AUTH_CODE_SIZE);
  }

  #withKeyStream(data: Uint8Array): Buffer {
    const skipped = this.#position % CIPHER_BLOCK;
    let counter = Math.floor(this.#position / CIPHER_BLOCK) + 1;
    this.#position += data.length;
    const blocks = new ArrayBuffer(Math.ceil((skipped + data.length) / CIPHER_BLOCK) * CIPHER_BLOCK);
    const counters = new DataView(blocks);
    for (let at = 0; at < blocks.byteLength; at += CIPHER_BLOCK, counter++) {
      counters.setUint32(at, counter, true);
      counters.setUint32(at + 4, counter / 2 ** 32, true);
    }
    const keyStream = this.#cipher.update(counters);

    // The counters' memory takes the data, so that it is aligned and can be combined a word at a time.
    const result = Buffer.from(blocks, skipped, data.length);
    result.set(data);
    const words = new Int32Array(blocks);
    const keyWords = new Int32Array(keyStream.buffer, keyStream.byteOffset, words.length);
    for (let at = 0; at < words.length; at++) words[at] = (words[at] ?? 0) ^ (keyWords[at] ?? 0);
    return result;
  }
}
