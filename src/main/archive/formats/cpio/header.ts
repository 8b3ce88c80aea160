import { failure } from '../../errors';
import type { ByteReader } from '../../io/byte-reader';
import { BINARY_MAGIC } from './signature';

export interface CpioHeader {
  /** The same for all hard links of one file. */
  readonly identity: string;
  readonly links: number;
  readonly mode: number;
  readonly seconds: number;
  readonly size: number;
  readonly nameLength: number;
  /** Names and data are padded to a multiple of this. */
  readonly alignment: number;
  readonly byteSum?: number | undefined;
}

/** Reads a header of any of the four kinds: new ASCII with or without sums, old ASCII, binary. */
export async function readCpioHeader(reader: ByteReader): Promise<CpioHeader> {
  const magic = await reader.peek(6);
  if (magic.length < 6) throw failure('truncated');
  const text = magic.toString('latin1');
  if (text === '070701' || text === '070702') return newAscii(await reader.take(110), text === '070702');
  if (text === '070707') return oldAscii(await reader.take(76));
  if (magic.readUInt16LE(0) === BINARY_MAGIC) return binary(await reader.take(26));
  if (magic.readUInt16BE(0) === BINARY_MAGIC) return binary(Buffer.from(await reader.take(26)).swap16());
  throw failure('damaged');
}

function numberIn(bytes: Buffer, at: number, length: number, prefix: '0x' | '0o'): number {
  const number = Number(prefix + bytes.toString('latin1', at, at + length));
  if (Number.isNaN(number)) throw failure('damaged');
  return number;
}

function newAscii(bytes: Buffer, hasSum: boolean): CpioHeader {
  const field = (index: number): number => numberIn(bytes, 6 + index * 8, 8, '0x');
  return {
    identity: `${field(0)} ${field(7)} ${field(8)}`,
    mode: field(1),
    links: field(4),
    seconds: field(5),
    size: field(6),
    nameLength: field(11),
    alignment: 4,
    byteSum: hasSum ? field(12) : undefined,
  };
}

function oldAscii(bytes: Buffer): CpioHeader {
  const field = (at: number, length: number): number => numberIn(bytes, at, length, '0o');
  return {
    identity: bytes.toString('latin1', 6, 18),
    mode: field(18, 6),
    links: field(36, 6),
    seconds: field(48, 11),
    nameLength: field(59, 6),
    size: field(65, 11),
    alignment: 1,
  };
}

function binary(bytes: Buffer): CpioHeader {
  const word = (index: number): number => bytes.readUInt16LE(index * 2);
  return {
    identity: `${word(1)} ${word(2)}`,
    mode: word(3),
    links: word(6),
    seconds: word(8) * 0x10000 + word(9),
    nameLength: word(10),
    size: word(11) * 0x10000 + word(12),
    alignment: 2,
  };
}
