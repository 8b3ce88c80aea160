import type { Problem } from '../../../../../shared/problem';
import { failure, problemOf } from '../../../errors';
import { FLAG } from '../record';
import { CHECK_SIZE, AUTH_CODE_SIZE, ZipAes } from './aes';
import { ZIP_CRYPTO_HEADER_SIZE, ZipCrypto } from './zip-crypto';

/** By the strength that an entry's AES field states. */
export const CIPHERS = ['zip-crypto', 'aes-128', 'aes-192', 'aes-256'] as const;
export type CipherName = (typeof CIPHERS)[number];

const SALT_SIZES = { 'aes-128': 8, 'aes-192': 12, 'aes-256': 16 } as const;

/** How many bytes a cipher puts before and after the encrypted ones. */
export function framingOf(cipher: CipherName): { readonly before: number; readonly after: number } {
  return cipher === 'zip-crypto'
    ? { before: ZIP_CRYPTO_HEADER_SIZE, after: 0 }
    : { before: SALT_SIZES[cipher] + CHECK_SIZE, after: AUTH_CODE_SIZE };
}

export interface Decryption {
  /** Takes the bytes in order, and may overwrite them. */
  decrypt(data: Buffer): Buffer;
  /** Takes the authentication code after the encrypted bytes, and throws unless it matches. */
  finish(authCode: Buffer): void;
}

export interface LockedData {
  readonly cipher: CipherName;
  readonly crc32: number | undefined;
  readonly localHeader: Buffer;
  /** What comes before the encrypted bytes. */
  readonly preamble: Buffer;
}

/** Throws `wrong-password` for nearly every wrong one with AES, but lets one in 256 pass with ZipCrypto. */
export function startDecryption(
  { cipher, crc32 = 0, localHeader, preamble }: LockedData,
  password: Uint8Array,
): Decryption {
  if (cipher === 'zip-crypto') {
    const keys = new ZipCrypto(password);
    const check = keys.decrypt(Buffer.from(preamble)).at(-1);
    // A writer that does not know the CRC yet takes the top byte of the time instead.
    const isStreamed = (localHeader.readUInt16LE(6) & FLAG.dataDescriptor) !== 0;
    if (check !== crc32 >>> 24 && !(isStreamed && check === localHeader[11])) throw failure('wrong-password');
    return { decrypt: (data) => keys.decrypt(data), finish: () => undefined };
  }
  const aes = new ZipAes(password, preamble.subarray(0, -CHECK_SIZE));
  if (!aes.check.equals(preamble.subarray(-CHECK_SIZE))) throw failure('wrong-password');
  return {
    decrypt: (data) => aes.decrypt(data),
    finish(authCode) {
      if (!aes.authCode().equals(authCode)) throw failure('damaged-or-locked');
    },
  };
}

/** In an encrypted entry, wrong bytes may also come from a wrong password that passed the check. */
export function problemInEntry(error: unknown, cipher: CipherName | undefined): Problem {
  const problem = problemOf(error);
  const isWrong =
    problem.code === 'damaged' || problem.code === 'bad-checksum' || problem.code === 'wrong-size';
  return cipher && isWrong ? { code: 'damaged-or-locked' } : problem;
}
