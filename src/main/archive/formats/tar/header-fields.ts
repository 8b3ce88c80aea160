import { Header } from 'tar/core/raw';
import { BLOCK } from './signature';

const SPACE = 0x20;
const ZERO = 0x30;
const CHECKSUM = { at: 148, length: 8 };
const FOLDER_FLAG = 0x35;
const PERMISSIONS = 0o7777;

/** The numbers of a header block. */
export interface HeaderFields {
  readonly size: number;
  readonly mode: number | undefined;
  readonly modified: number | undefined;
  /** All are in plain octal, and so within bounds. */
  readonly isPlain: boolean;
}

/** The value of a field that has octal digits, and then only spaces and zero bytes. Otherwise -1. */
function plainOctal(block: Buffer, start: number, length: number): number {
  const end = start + length;
  let value = 0;
  let at = start;
  for (let digit; at < end && (digit = (block[at] ?? 0) - ZERO) >= 0 && digit < 8; at++)
    value = value * 8 + digit;
  if (at === start) return -1;
  for (; at < end; at++) if (block[at] !== 0 && block[at] !== SPACE) return -1;
  return value;
}

const words = new Int32Array(BLOCK / 4);
const bytesOfWords = new Uint8Array(words.buffer);
const EVERY_OTHER_BYTE = 0x00ff00ff;

/** The checksum counts its own field as spaces. The bytes are added up in two lanes of 16 bits, which they cannot overflow. */
function checksumOf(block: Buffer): number {
  bytesOfWords.set(block);
  words[CHECKSUM.at / 4] = words[CHECKSUM.at / 4 + 1] = SPACE * 0x01010101;
  let lanes = 0;
  for (let at = 0; at < BLOCK / 4; at++) {
    const word = words[at] ?? 0;
    if (word !== 0) lanes = (lanes + (word & EVERY_OTHER_BYTE) + ((word >> 8) & EVERY_OTHER_BYTE)) | 0;
  }
  return (lanes & 0xffff) + (lanes >>> 16);
}

/**
 * The fields of a block, if it is a sound header. Nearly all have plain octal numbers, read here.
 * `Header` knows every other way, but is slow for many small files, as it decodes all fields.
 */
export function fieldsOf(block: Buffer): HeaderFields | undefined {
  const mode = plainOctal(block, 100, 8);
  const size = plainOctal(block, 124, 12);
  const seconds = plainOctal(block, 136, 12);
  const checksum = plainOctal(block, CHECKSUM.at, CHECKSUM.length);
  if (mode >= 0 && size >= 0 && seconds >= 0 && checksum === checksumOf(block))
    return {
      size: block[156] === FOLDER_FLAG ? 0 : size,
      mode: mode & PERMISSIONS,
      modified: seconds * 1000,
      isPlain: true,
    };

  const header = new Header(block);
  return header.cksumValid && header.size !== undefined
    ? {
        size: header.size,
        mode: header.mode && header.mode & PERMISSIONS,
        modified: header.mtime?.getTime(),
        isPlain: false,
      }
    : undefined;
}
