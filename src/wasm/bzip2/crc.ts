import { OUTPUT } from './memory';

const POLYNOMIAL = 0x04c11db7;
const STRIDE: u32 = 16;
const TABLE_SIZE: u32 = 4 * 256;

/** The remainder of each byte, in one table for each number of zero bytes that may follow it in a stride. */
const TABLES = memory.data(STRIDE * TABLE_SIZE);
for (let index: u32 = 0; index < STRIDE * 256; index++) {
  let remainder: i32 = index < 256 ? index << 24 : load<i32>(TABLES + 4 * index - TABLE_SIZE);
  for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ ((remainder >> 31) & POLYNOMIAL);
  store<i32>(TABLES + 4 * index, remainder);
}

function ofByte(byte: u32, followers: u32): u32 {
  return load<u32>(followers * TABLE_SIZE + 4 * byte, TABLES);
}

function ofWord(word: u32, followers: u32): u32 {
  return (
    ofByte(word & 255, followers + 3) ^
    ofByte((word >> 8) & 255, followers + 2) ^
    ofByte((word >> 16) & 255, followers + 1) ^
    ofByte(word >> 24, followers)
  );
}

/** bzip2's CRC-32 of the output, continued from `crc`. It takes each byte's bits in the opposite order to zip's. */
export function crcOfOutput(length: u32, crc: u32): u32 {
  let sum = ~crc;
  let at: u32 = 0;
  for (; at + STRIDE <= length; at += STRIDE)
    sum =
      ofWord(load<u32>(at, OUTPUT + 12), 0) ^
      ofWord(load<u32>(at, OUTPUT + 8), 4) ^
      ofWord(load<u32>(at, OUTPUT + 4), 8) ^
      ofWord(load<u32>(at, OUTPUT) ^ bswap<u32>(sum), 12);
  for (; at < length; at++) sum = (sum << 8) ^ ofByte((sum >> 24) ^ load<u8>(at, OUTPUT), 0);
  return ~sum;
}
