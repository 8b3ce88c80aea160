import { type Cipher, createCipheriv, createHmac, type Hmac, pbkdf2Sync, randomBytes } from 'node:crypto';

const SALT_SIZE = 16;
const KEY_SIZE = 32;
const CHECK_SIZE = 2;
const SEAL_SIZE = 10;
const CIPHER_BLOCK = 16;
const KEY_ROUNDS = 1000;

/** 7-Zip refuses longer ones. */
export const MAX_PASSWORD_BYTES = 99;

/** WinZip's AES-256 for one entry, whose data is `opening`, then what `encrypt` returns, then `seal()`. */
export class ZipCipher {
  readonly opening: Buffer;
  readonly #cipher: Cipher;
  readonly #mac: Hmac;
  #position: number = 0;

  constructor(password: string) {
    const salt = randomBytes(SALT_SIZE);
    const keys = pbkdf2Sync(password, salt, KEY_ROUNDS, 2 * KEY_SIZE + CHECK_SIZE, 'sha1');
    // The mode is CTR, but with a little-endian counter, which OpenSSL lacks. So counters go through ECB.
    this.#cipher = createCipheriv('aes-256-ecb', keys.subarray(0, KEY_SIZE), null);
    this.#mac = createHmac('sha1', keys.subarray(KEY_SIZE, 2 * KEY_SIZE));
    this.opening = Buffer.concat([salt, keys.subarray(2 * KEY_SIZE)]);
  }

  encrypt(plain: Uint8Array): Buffer {
    const encrypted = this.#keyStream(plain.length);
    for (let at = 0; at < plain.length; at++) encrypted[at] = (encrypted[at] ?? 0) ^ (plain[at] ?? 0);
    this.#mac.update(encrypted);
    return encrypted;
  }

  seal(): Buffer {
    return this.#mac.digest().subarray(0, SEAL_SIZE);
  }

  #keyStream(length: number): Buffer {
    const skipped = this.#position % CIPHER_BLOCK;
    let counter = Math.floor(this.#position / CIPHER_BLOCK) + 1;
    this.#position += length;
    const counters = new DataView(
      new ArrayBuffer(Math.ceil((skipped + length) / CIPHER_BLOCK) * CIPHER_BLOCK),
    );
    for (let at = 0; at < counters.byteLength; at += CIPHER_BLOCK, counter++) {
      counters.setUint32(at, counter, true);
      counters.setUint32(at + 4, counter / 2 ** 32, true);
    }
    return this.#cipher.update(counters).subarray(skipped, skipped + length);
  }
}
