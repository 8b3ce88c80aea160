const TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  return crc;
});

/** CRC-16/ARC, which LHA uses for contents and headers. */
export function crc16(bytes: Buffer, soFar: number = 0): number {
  let crc = soFar;
  for (let at = 0; at < bytes.length; at++) crc = (crc >> 8) ^ (TABLE[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0);
  return crc;
}
