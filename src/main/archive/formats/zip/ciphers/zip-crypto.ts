export const ZIP_CRYPTO_HEADER_SIZE = 12;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  return crc;
});

const crcStep = (crc: number, byte: number): number => (crc >>> 8) ^ (CRC_TABLE[(crc ^ byte) & 0xff] ?? 0);

/** PKWARE's traditional cipher, whose three keys are updated by every plain byte. */
export class ZipCrypto {
  readonly #keys: Int32Array = Int32Array.of(0x12345678, 0x23456789, 0x34567890);

  constructor(password: Uint8Array) {
    this.#updateKeys(Buffer.from(password), 0);
  }

  /** Decrypts in place. */
  decrypt(data: Buffer): Buffer {
    this.#updateKeys(data, 0xff);
    return data;
  }

  /** A `mask` of zero takes the data as plain already. */
  #updateKeys(data: Buffer, mask: number): void {
    const keys = this.#keys;
    let first = keys[0] ?? 0;
    let second = keys[1] ?? 0;
    let third = keys[2] ?? 0;
    for (let at = 0; at < data.length; at++) {
      const seed = third | 2;
      const byte = (data[at] ?? 0) ^ ((Math.imul(seed, seed ^ 1) >>> 8) & mask);
      data[at] = byte;
      first = crcStep(first, byte);
      second = (Math.imul(second + (first & 0xff), 134_775_813) + 1) | 0;
      third = crcStep(third, second >>> 24);
    }
    keys.set([first, second, third]);
  }
}
