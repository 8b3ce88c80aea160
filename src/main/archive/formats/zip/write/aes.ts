import { randomBytes } from 'node:crypto';
import { AES_FIELD, CHECK_SIZE, AUTH_CODE_SIZE, ZipAes } from '../ciphers/aes';
import { encodeField } from './headers';

const SALT_SIZE = 16;

/** 7-Zip refuses longer ones. */
export const MAX_PASSWORD_BYTES = 99;
/** What encrypting adds to an entry's data. */
export const AES_OVERHEAD = SALT_SIZE + CHECK_SIZE + AUTH_CODE_SIZE;

/** AES-256 for a new entry, whose data is `preamble`, then what `encrypt` returns, then `authCode()`. */
export class ZipCipher extends ZipAes {
  readonly preamble: Buffer;

  constructor(password: string) {
    const salt = randomBytes(SALT_SIZE);
    super(password, salt);
    this.preamble = Buffer.concat([salt, this.check]);
  }
}

/** AE-2 with a 256-bit key. It leaves the CRC out, which would give small files away. */
export function aesField(method: number): Buffer {
  const data = Buffer.from('\x02\x00AE\x03\x00\x00', 'latin1');
  data.writeUInt16LE(method, 5);
  return encodeField(AES_FIELD, data);
}
